using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Branching;

/// <summary>What is left of a subtree after a limited search. With nothing open, the subtree holds no better vector.</summary>
/// <param name="Open">Partial vectors that cover all that was not dismissed.</param>
/// <param name="Better">A cut that beats the incumbent.</param>
/// <param name="Shortfall">The form is at least minus this on the subtree. Null if not known.</param>
internal sealed record SubtreeResult(List<sbyte[]> Open, TernaryCut? Better, BigInteger? Shortfall);

/// <summary>
/// Depth-first branch and bound for a negative value of a form, below one partial vector. The result depends on nothing
/// but the form, that vector and the node budget, so it is the same whichever thread computes it.
/// </summary>
/// <param name="form">The form on the core.</param>
/// <param name="twins">The symmetries to break.</param>
/// <param name="judge">Gives the cut of a core vector with a negative value, if it beats the incumbent.</param>
/// <param name="method">May force triangle inequalities.</param>
/// <param name="work">Stops the search.</param>
internal sealed class SubtreeSearch<T>(PairForm<T> form, Twins twins, Func<sbyte[], TernaryCut?> judge, ExactMethod method, Work work)
    where T : struct, IBinaryInteger<T>
{
    // Triangles make a node many times dearer, and pay only in large subtrees. With zeros they lost on every graph measured.
    private const double DeficitWorthTriangles = 6;
    private const int TriangleNodeCost = 3;
    private const int KeptBits = 62;

    private readonly PartialVector<T> state = new(form);
    private readonly Relaxation relaxation = new(form.VertexCount + 1);

    // The free vertex behind each entry of the relaxation. Entry 0 stands for the constant 1.
    private readonly int[] vertexAt = new int[form.VertexCount + 1];
    private List<sbyte[]> open = [];
    private TernaryCut? better;
    private long nodesLeft;
    private int droppedBits;

    public SubtreeResult Search(sbyte[] root, long nodeBudget)
    {
        (open, better, nodesLeft) = ([], null, nodeBudget);
        Load(root);
        if (relaxation.Order == 1)
        {
            Visit();
            return new(open, better, null);
        }

        if (relaxation.Proves(Prepare(), isCold: true))
            return new(open, null, null);
        if (Round(root) is { } rounded)
            return new([root], rounded, null);
        if (!form.AllowsZeros && (method == ExactMethod.Triangles || relaxation.Deficit > DeficitWorthTriangles))
        {
            relaxation.AddTriangles();
            nodesLeft /= TriangleNodeCost;
            if (relaxation.Proves(Prepare(), isCold: true))
                return new(open, null, null);
        }

        Branch();
        return new(open, better, open.Count == 0 ? null : Shortfall());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit()
    {
        if (better is not null || nodesLeft-- <= 0 || work.IsStopped)
        {
            open.Add([.. state.Sides]);
        }
        else if (relaxation.Order > 1)
        {
            if (!relaxation.Proves(Prepare(), isCold: false))
                Branch();
        }
        else if (T.IsNegative(state.Value) && (better = judge(state.Sides)) is not null)
        {
            // The leaf stays open: under the next incumbent its eliminated vertices may do better still.
            open.Add([.. state.Sides]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch()
    {
        int vertex = twins.FirstFree(vertexAt[relaxation.BranchEntry()], state.Sides);
        sbyte likely = (sbyte)(relaxation.Lean(EntryOf(vertex)) >= 0 ? 1 : -1);
        relaxation.Save();

        // f(−x) = f(x), so the first vertex that leaves 0 may as well go to +1.
        bool isSymmetric = !state.Sides.AsSpan().ContainsAny((sbyte)1, (sbyte)-1);
        foreach (sbyte side in (ReadOnlySpan<sbyte>)[likely, (sbyte)-likely, 0])
        {
            if ((side == 0 && !form.AllowsZeros) || (side == -1 && isSymmetric) || !twins.Allows(vertex, side, state.Sides))
                continue;
            VisitWith(vertex, side);
            relaxation.Restore();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitWith(int vertex, sbyte side)
    {
        int entry = EntryOf(vertex), last = relaxation.Order - 1;
        (vertexAt[entry], vertexAt[last]) = (vertexAt[last], vertex);
        relaxation.Remove(entry, side);
        state.Set(vertex, side);
        if (twins.Follower(vertex, state.Sides) is not Twins.None and var follower)
            VisitWith(follower, side);
        else
            Visit();
        state.Set(vertex, PartialVector.Free);
        relaxation.Return(entry);
        (vertexAt[entry], vertexAt[last]) = (vertex, vertexAt[entry]);
    }

    private int EntryOf(int vertex) => Array.IndexOf(vertexAt, vertex, 1, relaxation.Order - 1);

    // Scaling by what is still free lets the bound see small weights once the huge ones are fixed.
    private void Load(sbyte[] root)
    {
        var (order, entryOf, largest) = (1, new int[root.Length], T.Zero);
        MoveTo(root);
        for (int vertex = 0; vertex < root.Length; vertex++)
        {
            if (root[vertex] != PartialVector.Free)
                continue;
            (vertexAt[order], entryOf[vertex]) = (vertex, order++);
            largest = T.Max(largest, T.Max(T.Abs(state.Field(vertex)), T.Abs(state.Diagonal(vertex))));
            foreach (var link in state.LinksOf(vertex))
                largest = T.Max(largest, T.Abs(link.Coupling));
        }

        droppedBits = Math.Max(0, largest.GetShortestBitLength() - KeptBits);
        relaxation.Reset(order, Scaled(largest));
        for (int entry = 1; entry < order; entry++)
        {
            foreach (var link in state.LinksOf(vertexAt[entry]))
            {
                if (entryOf[link.Other] > entry)
                    relaxation.SetEntry(entry, entryOf[link.Other], Scaled(link.Coupling));
            }
        }
    }

    private void MoveTo(sbyte[] x)
    {
        for (int vertex = 0; vertex < x.Length; vertex++)
            state.Set(vertex, x[vertex]);
    }

    private double Scaled(T value) => double.CreateSaturating(value >> droppedBits);

    // Dropping bits moves each of the order² entries by less than 1.
    private double DroppedError => droppedBits == 0 ? 0 : (double)relaxation.Order * relaxation.Order;

    /// <summary>Hands the terms that depend on the fixed vertices to the relaxation, and returns its room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Prepare()
    {
        for (int entry = 1; entry < relaxation.Order; entry++)
        {
            relaxation.SetEntry(0, entry, Scaled(state.Field(vertexAt[entry])));
            if (form.AllowsZeros)
                relaxation.SetDiagonal(entry, Scaled(state.Diagonal(vertexAt[entry])));
        }

        // f is an integer, so 4f + 4 > 0 proves f ≥ 0. Less room is always safe, and keeps the arithmetic finite.
        return Math.Min(Scaled(FixedPart() + (T.One << 2)), 1e30) - DroppedError;
    }

    // 4f ≥ FixedPart + xᵀQx.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T FixedPart()
    {
        var sum = state.Value << 2;
        for (int entry = 1; !form.AllowsZeros && entry < relaxation.Order; entry++)
            sum += state.Diagonal(vertexAt[entry]);
        return sum;
    }

    private BigInteger? Shortfall()
    {
        Prepare();
        double needed = relaxation.RoomNeeded();
        if (!double.IsFinite(needed))
            return null;
        var room = (Exact.FromDouble(needed).Ceiling() + (long)DroppedError) << droppedBits;
        return BigInteger.Max(0, (room - BigInteger.CreateChecked(FixedPart())) >> 2);
    }

    // Goemans–Williamson rounding and a descent. The whole graph is worth every plane, a subtree just one.
    private TernaryCut? Round(sbyte[] root)
    {
        (T Value, sbyte[]? Sides) best = (T.Zero, null);
        for (int plane = 0; plane < (relaxation.Order > root.Length ? LowRankVectors.Lanes : 1) && !work.IsStopped; plane++)
        {
            MoveTo(root);
            for (int entry = 1; entry < relaxation.Order; entry++)
                state.Set(vertexAt[entry], relaxation.Rounded(entry, plane));
            state.Descend();
            if (state.Value < best.Value)
                best = (state.Value, [.. state.Sides]);
        }

        MoveTo(root);
        return best.Sides is null ? null : judge(best.Sides);
    }
}
