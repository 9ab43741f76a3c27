using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// Depth-first branch and bound for a negative value of a form, within one subtree. The result depends on nothing but
/// the form, that subtree and the limits given, so it is the same whichever thread computes it.
/// </summary>
/// <param name="reduced">The form, with its twins.</param>
/// <param name="choice">May force triangle inequalities.</param>
/// <param name="wantsShortfall">Whether a subtree that stays open gets a proven bound.</param>
/// <param name="work">Stops the search, and says whether proofs are kept.</param>
internal sealed class SubtreeSearch<T>(ReducedForm<T> reduced, ExactMethod choice, bool wantsShortfall, Work work)
    where T : struct, IBinaryInteger<T>
{
    // Triangles make a node many times dearer, and pay only in large subtrees.
    private const double DeficitWorthTriangles = 6;
    private const int TriangleNodeCost = 3;
    private const int KeptBits = 62;

    // With zeros a triangle draws on what its edges can share, and on denser graphs that is too little.
    private const int MostDegreeForTernaryTriangles = 20;

    private readonly bool allowsZeros = reduced.Form.AllowsZeros;
    private readonly PartialVector<T> state = new(reduced.Form);
    private readonly Relaxation relaxation = new(reduced.Form.VertexCount + 1, reduced.Form.AllowsZeros);
    private readonly BranchingLog? log = work.KeepsProofs ? new(reduced.Form.VertexCount) : null;

    // The free vertex behind each entry of the relaxation. Entry 0 stands for the reference vertex, which is at +1.
    private readonly int[] vertexAt = new int[reduced.Form.VertexCount + 1];
    private SubtreeResult result = new();
    private long nodesLeft;
    private double mostEffort;

    // The relaxation sees the form divided by 2 to this power, so that weights of any size fit a double.
    private int droppedBits;

    private int Reference
    {
        get => vertexAt[0];
        set => vertexAt[0] = value;
    }

    private bool IsSparse => 2 * reduced.Form.Pairs.Count <= MostDegreeForTernaryTriangles * reduced.Form.VertexCount;

    private ReadOnlySpan<int> Entries => vertexAt.AsSpan(0, relaxation.Order);

    public SubtreeResult Search(Subtree subtree, long nodes, double effort)
    {
        result = new();
        nodesLeft = nodes;
        mostEffort = effort;
        Load(subtree);
        if (relaxation.Order == 1)
            VisitFullVector();
        else
            VisitRoot(subtree.Sides);
        result.Steps = log?.Take() ?? [];
        if (wantsShortfall && result.Open.Count > 1)
            ProveShortfall();
        result.Effort = relaxation.Effort;
        return result;
    }

    private void VisitRoot(sbyte[] root)
    {
        if (IsDismissed(isCold: true))
            return;
        result.Slack = relaxation.Slack;
        if ((result.Better = Round(root)) is not null)
        {
            LeaveOpen();
            return;
        }

        // Triangles may involve entry 0, so they wait until that stands for a vertex.
        bool wantsTriangles = choice == ExactMethod.Triangles
            || (relaxation.Deficit > DeficitWorthTriangles && (!allowsZeros || IsSparse));
        if (Reference == Subtree.NoReference && (wantsTriangles || !allowsZeros))
        {
            nodesLeft = 0;
        }
        else if (wantsTriangles)
        {
            relaxation.AddTriangles();
            nodesLeft /= TriangleNodeCost;
            if (IsDismissed(isCold: true))
                return;
        }

        Branch();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit()
    {
        if (result.Better is not null || nodesLeft-- <= 0 || relaxation.Effort > mostEffort || work.IsStopped)
            LeaveOpen();
        else if (relaxation.Order == 1)
            VisitFullVector();
        else if (!IsDismissed(isCold: false))
            Branch();
    }

    private void VisitFullVector()
    {
        // A better vector stays open: under the next incumbent its eliminated vertices may do better still.
        if (!T.IsNegative(state.Value))
            log?.Steps.WriteTermwiseBound();
        else if ((result.Better = reduced.BetterCut(state.Sides)) is not null)
            LeaveOpen();
        else
            log?.Steps.Write("recount"u8, []);
    }

    private void LeaveOpen() => result.Open.Add((log?.Steps.Length ?? 0, new([.. state.Sides], Reference)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDismissed(bool isCold)
    {
        if (!relaxation.Proves(Prepare(), isCold))
            return false;
        log?.WriteBound(Entries, relaxation.Accepted, droppedBits);
        return true;
    }

    // These are the cases of the checker's rules "support" and "split", in their order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch()
    {
        int entry = relaxation.BranchEntry();
        sbyte likely = (sbyte)(relaxation.RelaxedValue(entry) >= 0 ? 1 : -1);
        var twins = FreeTwins(vertexAt[entry], stackalloc int[relaxation.Order]);
        relaxation.Save();
        if (Reference == Subtree.NoReference)
        {
            // f(−x) = f(x), so the first vertex that is not 0 may as well be at +1.
            if (allowsZeros)
                log?.WriteSupport(Entries, twins);
            Reference = twins[0];
            VisitCase(twins[..1], zeros: 0, side: 1);
            Reference = Subtree.NoReference;
            if (allowsZeros)
                VisitCase(twins, zeros: twins.Length, side: 0);
            return;
        }

        log?.WriteSplit(Entries, likely, twins);
        VisitCase(twins[..1], zeros: 0, likely);
        for (int zeros = 0; zeros <= (allowsZeros ? twins.Length : 0); zeros++)
            VisitCase(twins, zeros, (sbyte)-likely);
    }

    // The vertex, and then the free ones of its class.
    private ReadOnlySpan<int> FreeTwins(int vertex, Span<int> buffer)
    {
        var leaders = reduced.Twins.Leaders;
        int count = 0;
        buffer[count++] = vertex;
        foreach (int other in Entries[1..])
        {
            if (leaders[other] == leaders[vertex] && other != vertex)
                buffer[count++] = other;
        }

        return buffer[..count];
    }

    private void VisitCase(ReadOnlySpan<int> vertices, int zeros, sbyte side)
    {
        FixAndVisit(vertices, zeros, side);
        relaxation.Restore();
    }

    // Puts the first few vertices at 0 and the others on the side, visits that node, and undoes it all.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FixAndVisit(ReadOnlySpan<int> vertices, int zeros, sbyte side)
    {
        int vertex = vertices[0];
        int last = relaxation.Order - 1;
        int entry = Array.IndexOf(vertexAt, vertex, 1, last);
        (vertexAt[entry], vertexAt[last]) = (vertexAt[last], vertex);
        relaxation.Remove(entry, zeros > 0 ? (sbyte)0 : side);
        state.Set(vertex, zeros > 0 ? (sbyte)0 : side);
        if (vertices.Length > 1)
            FixAndVisit(vertices[1..], zeros - 1, side);
        else
            Visit();
        state.Set(vertex, PartialVector.Free);
        relaxation.Return(entry);
        (vertexAt[entry], vertexAt[last]) = (vertex, vertexAt[entry]);
    }

    // Scaling by what is still free lets the bound see small weights once the huge ones are fixed.
    private void Load(Subtree subtree)
    {
        int order = 1;
        var entryOf = new int[subtree.Sides.Length];
        var largest = T.Zero;
        Reference = subtree.Reference;
        MoveTo(subtree.Sides);
        for (int vertex = 0; vertex < entryOf.Length; vertex++)
        {
            if (subtree.Sides[vertex] != PartialVector.Free)
                continue;
            vertexAt[order] = vertex;
            entryOf[vertex] = order++;
            largest = T.Max(largest, T.Max(T.Abs(state.Field(vertex)), T.Abs(state.Diagonal(vertex))));
            foreach (var link in state.LinksOf(vertex))
                largest = T.Max(largest, T.Abs(link.Coupling));
        }

        droppedBits = Math.Max(0, largest.GetShortestBitLength() - KeptBits);
        relaxation.Reset(order, Scaled(largest), entryError: droppedBits == 0 ? 0 : 1);
        for (int entry = 1; entry < order; entry++)
        {
            foreach (var link in state.LinksOf(vertexAt[entry]))
            {
                if (entryOf[link.Other] <= entry)
                    continue;
                relaxation.SetEntry(entry, entryOf[link.Other], Scaled(link.Coupling));

                // The conversion to a double may have rounded up.
                if (allowsZeros && T.IsNegative(link.Share))
                    relaxation.SetSharingLimit(entry, entryOf[link.Other], Scaled(-link.Share) * (1 - 1e-15));
            }
        }
    }

    private void MoveTo(sbyte[] x)
    {
        for (int vertex = 0; vertex < x.Length; vertex++)
            state.Set(vertex, x[vertex]);
    }

    // The shift rounds down, which is safe for the diagonal and the offset.
    private double Scaled(T value) => double.CreateSaturating(value >> droppedBits);

    /// <summary>Hands the terms that depend on the fixed vertices to the relaxation, and returns its offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Prepare()
    {
        for (int entry = 1; entry < relaxation.Order; entry++)
        {
            relaxation.SetEntry(0, entry, Scaled(state.Field(vertexAt[entry])));
            if (allowsZeros)
                relaxation.SetDiagonal(entry, Scaled(state.Diagonal(vertexAt[entry])));
        }

        // f is an integer, so 4f + 4 > 0 proves f ≥ 0. A smaller offset is always safe, and keeps the doubles finite.
        return Math.Min(Scaled(FixedPart() + (T.One << 2)), 1e30);
    }

    // 4f ≥ FixedPart + xᵀQx.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T FixedPart()
    {
        var sum = state.Value << 2;
        for (int entry = 1; !allowsZeros && entry < relaxation.Order; entry++)
            sum += state.Diagonal(vertexAt[entry]);
        return sum;
    }

    private void ProveShortfall()
    {
        Prepare();
        double offset = relaxation.LeastProvenOffset();
        if (!double.IsFinite(offset))
            return;
        var fourTimes = (Exact.FromDouble(offset).Ceiling() << droppedBits) - BigInteger.CreateChecked(FixedPart());
        result.Shortfall = BigInteger.Max(0, fourTimes >> 2);
        log?.WriteBound(Entries, relaxation.Accepted, droppedBits);
        result.ShortfallStep = log?.Take() ?? [];
    }

    // Goemans–Williamson rounding and a descent. The whole graph is worth every hyperplane, a subtree just one.
    private TernaryCut? Round(sbyte[] root)
    {
        (T Value, sbyte[]? Sides) best = (T.Zero, null);
        int planes = relaxation.Order > root.Length ? LowRankVectors.Lanes : 1;
        for (int plane = 0; plane < planes && !work.IsStopped; plane++)
        {
            MoveTo(root);
            for (int entry = 1; entry < relaxation.Order; entry++)
                state.Set(vertexAt[entry], relaxation.Rounded(entry, plane));
            state.Descend();
            if (state.Value < best.Value)
                best = (state.Value, [.. state.Sides]);
        }

        MoveTo(root);
        return best.Sides is null ? null : reduced.BetterCut(best.Sides);
    }
}
