using System.Numerics;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// One thread's walk over the ternary vectors that an eigenvalue needs: docs/eigenpairs.md shows why the others can be left out.
/// A support grows from its lowest vertex, at +1, along cut edges, or along any edges for the modified operator. No product exceeds vol(V)².
/// </summary>
internal sealed class CandidateWalk<T>
    where T : struct, IBinaryInteger<T>, ISignedNumber<T>
{
    // Each vector with a smaller support is a task. One with this many vertices is a task with all that grows from it.
    private const int TaskSupport = 5;
    private const int VectorsPerPoll = 1 << 14;

    private readonly bool modified;
    private readonly int mostSupport;
    private readonly (int Vertex, T Weight, T Size)[][] neighbours;
    private readonly T[] degree;
    private readonly (int Earlier, int Later)[] twins;

    // Move 2v puts vertex v at +1, and move 2v + 1 at −1. Each makes some other moves possible, kept as a set of bits.
    private readonly UInt128[] opens;

    // The vector, and for each vertex Σ w·xⱼ and Σ |w·xⱼ| over its neighbours. The Laplacian is the signless operator with w negated.
    private readonly sbyte[] x;
    private readonly T[] net;
    private readonly T[] placed;

    private readonly ICandidateSink<T> sink;
    private long ownTask = -1;
    private long tasksPassed;
    private long visited;
    private int lastToFail;

    public CandidateWalk(Graph graph, SpectralOperator op, int mostSupport, ICandidateSink<T> sink)
    {
        var (adjacency, weights, n) = (graph.Adjacency, graph.Weights.As<T>(), graph.VertexCount);
        (modified, degree, this.mostSupport, this.sink) = (op == SpectralOperator.Modified, graph.Degrees<T>(), mostSupport, sink);
        (x, net, placed, opens, neighbours) = (new sbyte[n], new T[n], new T[n], new UInt128[2 * n], new (int, T, T)[n][]);
        for (int v = 0; v < n; v++)
        {
            neighbours[v] = new (int, T, T)[adjacency.NeighboursOf(v).Length];
            for (int slot = adjacency.Start[v]; slot < adjacency.Start[v + 1]; slot++)
            {
                var (u, weight) = (adjacency.Neighbour[slot], T.CreateChecked(op.NumeratorSign()) * weights[adjacency.Edge[slot]]);
                neighbours[v][slot - adjacency.Start[v]] = (u, weight, T.Abs(weight));
                int cutsFromPlus = (2 * u) + (T.IsNegative(weight) ? 0 : 1);
                opens[2 * v] |= modified ? MovesOf(u) : UInt128.One << cutsFromPlus;
                opens[(2 * v) + 1] |= modified ? MovesOf(u) : UInt128.One << (cutsFromPlus ^ 1);
            }
        }

        twins = [.. Twins()];
    }

    public void Run()
    {
        UInt128 lower = 0;
        for (int root = 0; root < x.Length; lower |= MovesOf(root++))
            Grow(UInt128.One << (2 * root), lower, 1, T.Zero, T.Zero);
    }

    private static UInt128 MovesOf(int vertex) => (UInt128)3 << (2 * vertex);

    // Makes each open move in turn. A move is offered once on a path, so no vector is met twice. Top and bottom are the quotient's parts.
    private void Grow(UInt128 open, UInt128 offered, int support, T top, T bottom)
    {
        for (; open != 0; open &= open - 1)
        {
            bool owned = support > TaskSupport || OwnsNextTask();
            if (!owned && support == TaskSupport)
                continue;
            int move = (int)UInt128.TrailingZeroCount(open), vertex = move / 2;
            sbyte side = (sbyte)(1 - (2 * (move & 1)));

            // An edge to a zero adds |w| to I⁺ and to I. An edge to a placed vertex had |w| in each; now one has 2|w| and the other 0.
            T sign = T.CreateTruncating(side), toZeros = degree[vertex] - placed[vertex];
            T newTop = top + toZeros + (sign * net[vertex]), newBottom = bottom + (modified ? toZeros + toZeros : degree[vertex]);
            Place(vertex, side, sign, T.One);
            if (++visited % VectorsPerPoll == 0)
                sink.Poll();
            if (owned && EachVertexBalances(newTop, newBottom) && TwinsAreInOrder())
                sink.Take(ownTask, x, newTop, newBottom);
            var next = (open | (opens[move] & ~offered)) & ~MovesOf(vertex);
            if (next != 0 && support < mostSupport)
                Grow(next, offered | opens[move] | MovesOf(vertex), support + 1, newTop, newBottom);
            Place(vertex, 0, -sign, T.NegativeOne);
        }
    }

    // Every thread passes all tasks in the same order, and does those whose numbers it drew.
    private bool OwnsNextTask()
    {
        if (ownTask < tasksPassed)
            ownTask = sink.DrawTask();
        return ownTask == tasksPassed++;
    }

    private void Place(int vertex, sbyte side, T change, T presence)
    {
        x[vertex] = side;
        foreach (var (neighbour, weight, size) in neighbours[vertex])
        {
            net[neighbour] += change * weight;
            placed[neighbour] += presence * size;
        }
    }

    // Successive vectors are alike, so the vertex that failed last is likely to fail again.
    private bool EachVertexBalances(T top, T bottom)
    {
        if (!Balances(lastToFail, top, bottom))
            return false;
        for (int vertex = 0; vertex < x.Length; vertex++)
        {
            if (Balances(vertex, top, bottom))
                continue;
            lastToFail = vertex;
            return false;
        }

        return true;
    }

    // Whether the vertex's equation can hold on its own, for μ = top/bottom.
    private bool Balances(int vertex, T top, T bottom)
    {
        T d = degree[vertex], toZeros = d - placed[vertex];
        if (x[vertex] == 0)
            return modified ? T.Abs(net[vertex]) <= toZeros : bottom * (T.Abs(net[vertex]) - toZeros) <= top * d;

        // The weight of the uncut edges less that of the cut ones.
        var lean = x[vertex] > 0 ? net[vertex] : -net[vertex];
        return modified
            ? (bottom - top) * (toZeros + lean) <= top * d && top * (toZeros - lean) <= (bottom - top) * d
            : bottom * (toZeros + lean) <= top * d;
    }

    // The order is +1, −1, 0, which agrees with the lowest vertex of the support being at +1.
    private bool TwinsAreInOrder()
    {
        foreach (var (earlier, later) in twins)
        {
            if (x[earlier] != 1 && x[later] != 0 && x[earlier] != x[later])
                return false;
        }

        return true;
    }

    // Twins have the same weight to every other vertex, so swapping their entries keeps an eigenpair.
    private IEnumerable<(int, int)> Twins()
    {
        for (int v = 1; v < x.Length; v++)
        {
            int u = v - 1;
            while (u >= 0 && !(degree[u] == degree[v] && EdgesExcept(u, v).SequenceEqual(EdgesExcept(v, u))))
                u--;
            if (u >= 0)
                yield return (u, v);
        }

        IEnumerable<(int, T, T)> EdgesExcept(int vertex, int other) => neighbours[vertex].Where(edge => edge.Vertex != other);
    }
}

/// <summary>What a <see cref="CandidateWalk{T}"/> works for.</summary>
internal interface ICandidateSink<in T>
{
    /// <summary>The lowest task that no thread has drawn, from 0.</summary>
    long DrawTask();

    /// <summary>Takes a vector that may be an eigenvector, with the two parts of its quotient. The walk goes on to change the array.</summary>
    void Take(long task, sbyte[] x, T top, T bottom);

    /// <summary>Called every so often. Throws to end the walk.</summary>
    void Poll();
}
