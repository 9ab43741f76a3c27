using System.Numerics;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// One thread's enumeration of the ternary vectors that suffice to find every eigenvalue; docs/methods/eigenpairs.md
/// shows why the others can be left out. A support grows from its lowest vertex, at +1, along cut edges, or along any
/// edges for the modified operator. No product exceeds vol(V)².
/// </summary>
internal sealed class CandidateWalk<T>
    where T : struct, IBinaryInteger<T>, ISignedNumber<T>
{
    // The threads share the work in tasks. A vector with a support below this size is one task. A vector with a support
    // of this size is one task together with all that grows from it.
    private const int TaskSupport = 5;
    private const int VectorsPerPoll = 1 << 14;

    private readonly bool modified;
    private readonly int mostSupport;
    private readonly (int Vertex, T Weight, T Size)[][] neighbours;
    private readonly T[] degree;
    private readonly (int Earlier, int Later)[] twins;

    // Move 2v puts vertex v at +1, and move 2v + 1 at −1. For each move, the bit set of moves that it makes possible.
    private readonly UInt128[] opens;

    // The vector, and for each vertex Σ w·xⱼ and Σ |w·xⱼ| over its neighbours. The Laplacian is treated as the signless
    // operator with w negated.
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
        this.mostSupport = mostSupport;
        this.sink = sink;
        modified = op == SpectralOperator.Modified;
        degree = graph.Degrees<T>();

        int n = graph.VertexCount;
        x = new sbyte[n];
        net = new T[n];
        placed = new T[n];
        opens = new UInt128[2 * n];
        neighbours = new (int, T, T)[n][];

        var adjacency = graph.Adjacency;
        var weights = graph.Weights.As<T>();
        for (int v = 0; v < n; v++)
        {
            neighbours[v] = new (int, T, T)[adjacency.NeighboursOf(v).Length];
            for (int slot = adjacency.Start[v]; slot < adjacency.Start[v + 1]; slot++)
            {
                int u = adjacency.Neighbour[slot];
                T weight = T.CreateChecked(op.NumeratorSign()) * weights[adjacency.Edge[slot]];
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

    // Makes each open move in turn, and recurses. A move is offered only once on a path, so no vector is met twice.
    // The vector's quotient is top/bottom.
    private void Grow(UInt128 open, UInt128 offered, int support, T top, T bottom)
    {
        for (; open != 0; open &= open - 1)
        {
            bool owned = support > TaskSupport || OwnsNextTask();
            if (!owned && support == TaskSupport)
                continue;
            int move = (int)UInt128.TrailingZeroCount(open);
            int vertex = move / 2;
            sbyte side = (sbyte)(1 - (2 * (move & 1)));

            // An edge to a zero adds |w| to I⁺ and to I. An edge to a placed vertex had |w| in each; now one of them
            // has 2|w| and the other 0.
            T sign = T.CreateTruncating(side);
            T toZeros = degree[vertex] - placed[vertex];
            T newTop = top + toZeros + (sign * net[vertex]);
            T newBottom = bottom + (modified ? toZeros + toZeros : degree[vertex]);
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
        T d = degree[vertex];
        T toZeros = d - placed[vertex];
        if (x[vertex] == 0)
            return modified ? T.Abs(net[vertex]) <= toZeros : bottom * (T.Abs(net[vertex]) - toZeros) <= top * d;

        T uncutLessCut = x[vertex] > 0 ? net[vertex] : -net[vertex];
        if (!modified)
            return bottom * (toZeros + uncutLessCut) <= top * d;
        return (bottom - top) * (toZeros + uncutLessCut) <= top * d
            && top * (toZeros - uncutLessCut) <= (bottom - top) * d;
    }

    // Symmetry breaking: twins must be in the order +1, −1, 0, which agrees with the support's lowest vertex being +1.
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

        IEnumerable<(int, T, T)> EdgesExcept(int vertex, int other) =>
            neighbours[vertex].Where(edge => edge.Vertex != other);
    }
}

/// <summary>Hands out tasks to a <see cref="CandidateWalk{T}"/>, and receives its candidates.</summary>
internal interface ICandidateSink<in T>
{
    /// <summary>The lowest task that no thread has drawn, from 0.</summary>
    long DrawTask();

    /// <summary>Takes a possible eigenvector, with the quotient top/bottom. The walk reuses the array.</summary>
    void Take(long task, sbyte[] x, T top, T bottom);

    /// <summary>Called every so often. Throws to end the walk.</summary>
    void Poll();
}
