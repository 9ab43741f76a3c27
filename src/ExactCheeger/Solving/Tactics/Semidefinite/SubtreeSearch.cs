using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>What a limited search of a subtree found.</summary>
internal sealed class SubtreeResult
{
    /// <summary>Proves all that is not open, if proofs are kept. Null if the search gave up its turn.</summary>
    public byte[]? Steps { get; set; }

    /// <summary>Subtrees that cover all that was not dismissed, each with its place in <see cref="Steps"/>.</summary>
    public List<(int Offset, Subtree Subtree)> Open { get; } = [];

    public Floor? Floor { get; set; }

    /// <summary>
    /// The effort for the whole subtree at a given limit, by the bound at its root. Null if it has none.
    /// </summary>
    public Func<BigInteger, double>? Forecast { get; set; }
}

internal interface ISubtreeSearch
{
    SubtreeResult Search(Subtree subtree, bool forcesTriangles, ITurn turn);
}

/// <summary>Depth-first branch and bound for a value of a form below the limit, within one subtree.</summary>
internal sealed class SubtreeSearch<T>(DenseCore core) : ISubtreeSearch
    where T : struct, IBinaryInteger<T>
{
    // Triangles make a node many times dearer, and pay only in large subtrees. So a subtree without them is cut short
    // after some nodes, and its parts decide again.
    private const double DeficitWorthTriangles = 6;
    private const int MostNodes = 1024;
    private const int PlanesWithTriangles = 4;
    private const double TriangleEffortPerEntry = 210;
    private const int KeptBits = 62;
    private const double MostGrowthOfWarmStart = 16;

    // With zeros a triangle draws on what its edges can share, and on denser graphs that is too little.
    private const int MostDegreeForTernaryTriangles = 20;

    private readonly Form form = core.Form;
    private readonly double mostDepth = core.MostDepth;
    private readonly PartialVector<T> state = new(core.Form);
    private readonly Relaxation relaxation = new(core.Form.VariableCount + 1, core.Form.AllowsZeros);
    private readonly BranchingLog log = new(core.Form.VariableCount);

    // The free vertex behind each entry of the relaxation. Entry 0 stands for the reference vertex, which is at +1.
    private readonly int[] vertexAt = new int[core.Form.VariableCount + 1];
    private SubtreeResult result = new();
    private ITurn turn = null!;
    private long nodesLeft;

    // The effort for a subtree, from its order and its deficit; and what that gives for the case in hand.
    private Func<int, double, double> forecastOf = null!;
    private double caseForecast;

    // The turn's limit less the form's constant, moved into the range of the form's other terms.
    private T limit;

    // The relaxation sees the form divided by 2 to this power, so that weights of any size fit a double.
    private int droppedBits;
    private BigInteger largestEntry;

    private int Reference
    {
        get => vertexAt[0];
        set => vertexAt[0] = value;
    }

    private bool IsSparse => 2 * form.Pairs.Length <= MostDegreeForTernaryTriangles * form.VariableCount;

    // A binary reference is fixed from the start.
    private bool IsWholeCore => relaxation.Order + (form.IsBinary.Contains(true) ? 1 : 0) > form.VariableCount;

    private bool IsSpent => nodesLeft < 0 || relaxation.Effort > turn.EffortLeft || turn.IsOver;

    private ReadOnlySpan<int> Entries => vertexAt.AsSpan(0, relaxation.Order);

    public SubtreeResult Search(Subtree subtree, bool forcesTriangles, ITurn turn)
    {
        this.turn = turn;
        result = new();
        nodesLeft = MostNodes;
        limit = T.CreateChecked(BigInteger.Clamp(turn.Limit - form.Constant, -form.Size, form.Size + 1));
        Load(subtree);
        if (relaxation.Order == 1)
            VisitFullVector();
        if (relaxation.Order == 1 || VisitRoot(subtree, forcesTriangles))
            result.Steps = turn.Steps?.Take() ?? [];
        if (turn.WantsFloor && result.Forecast is not null && (result.Steps is null || result.Open.Count > 1))
            ProveFloor();
        turn.Spend(relaxation.Effort);
        return result;
    }

    // False if it gives up the turn: for a better vector, or to a rival.
    private bool VisitRoot(Subtree root, bool forcesTriangles)
    {
        if (IsDismissed(isCold: true))
            return true;
        if (Round(root.Sides, IsWholeCore ? LowRankVectors.Lanes : 1))
            return false;

        // Triangles may involve entry 0, so they wait until that stands for a vertex.
        double plainDeficit = relaxation.Deficit;
        bool wantsTriangles = forcesTriangles || root.WarmStart is not null
            || (plainDeficit > DeficitWorthTriangles && (!form.AllowsZeros || IsSparse));
        bool hasTriangles = wantsTriangles && Reference != Subtree.NoReference;
        nodesLeft = wantsTriangles && !hasTriangles ? 0 : MostNodes;
        if (hasTriangles)
        {
            // Once the huge weights are fixed, the triangles that were chosen for them say nothing of the small ones.
            double growth = Exact.Ratio(root.WarmStart?.LargestEntry ?? 0, largestEntry).ToDouble();
            var start = growth < MostGrowthOfWarmStart ? root.WarmStart : null;
            relaxation.AddTriangles(start, (float)growth);
            if (IsDismissed(isCold: start is null))
                return true;
            if (Round(root.Sides, start is null ? LowRankVectors.Lanes : PlanesWithTriangles))
                return false;
        }

        forecastOf = ForecastByDeficit(wantsTriangles, hasTriangles);
        result.Forecast = ForecastByLimit();
        if (result.Forecast(turn.Limit) is var forecast && turn.Rival(forecast) < forecast)
            return false;
        Branch();
        return true;
    }

    // The depths were fitted on random graphs. The unit is the effort at this root, which is about quadratic in its
    // order.
    private Func<int, double, double> ForecastByDeficit(bool wantsTriangles, bool hasTriangles)
    {
        var (effort, most) = (relaxation.Effort / relaxation.Order / relaxation.Order, mostDepth);
        effort = wantsTriangles ? TriangleEffortPerEntry : effort;
        return (order, deficit) =>
        {
            double depth = wantsTriangles ? 2 + ((hasTriangles ? 0.8 : 0.7) * deficit) : 1 + (1.3 * deficit);
            return Effort.OfTree(effort * order * order, depth < most ? depth : most);
        };
    }

    // A better cut lowers the limit, and the deficit with it. However small that is, the cases that agree with the best
    // cut stay open until many sides are fixed.
    private Func<BigInteger, double> ForecastByLimit()
    {
        var (forecast, order, deficit, unit) =
            (forecastOf, relaxation.Order, relaxation.Deficit, relaxation.DeficitUnit);
        var (limitThen, bits) = (turn.Limit, droppedBits);
        double longestPath = IsWholeCore ? order / 4 * relaxation.Effort : 0;
        return limitNow => longestPath
            + forecast(order, Math.Max(0, deficit - ((double)((4 * (limitThen - limitNow)) >> bits) / unit)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit()
    {
        nodesLeft--;
        if (IsSpent)
            LeaveOpen([.. state.Sides], relaxation.ToWarmStart(Entries, largestEntry));
        else if (relaxation.Order == 1)
            VisitFullVector();
        else if (!IsDismissed(isCold: false))
            Branch();
    }

    private void VisitFullVector()
    {
        if (state.Value < limit && turn.Offer(core.Goal, state.Sides))
            limit = state.Value;
        if (state.Value < limit)
            turn.Steps?.Write("recount"u8, []);
        else if (turn.Steps is { } steps)
            Dual.Termwise.WriteBound(steps);
    }

    private void LeaveOpen(sbyte[] sides, WarmStart? warmStart) =>
        result.Open.Add((
            turn.Steps?.Length ?? 0, new(sides, Reference) { WarmStart = warmStart, Forecast = caseForecast }));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDismissed(bool isCold)
    {
        if (!relaxation.Proves(Prepare(), isCold))
            return false;
        if (turn.Steps is { } steps)
            log.WriteBound(steps, Entries, relaxation.Accepted, droppedBits);
        return true;
    }

    // These are the cases of the checker's rules "support" and "split", in their order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch()
    {
        int entry = relaxation.BranchEntry();
        sbyte likely = (sbyte)(relaxation.RelaxedValue(entry) >= 0 ? 1 : -1);
        var twins = FreeTwins(vertexAt[entry], stackalloc int[relaxation.Order]);
        double each = forecastOf(relaxation.Order, Math.Max(0, relaxation.Deficit)) / 2;
        relaxation.Save();
        if (Reference == Subtree.NoReference)
        {
            // Every variable is ternary. f(−x) = f(x), so the first that is not 0 may as well be at +1.
            if (turn.Steps is not null)
                log.WriteSupport(turn.Steps, Entries, twins);
            Reference = twins[0];
            VisitCase(twins[..1], zeros: 0, side: 1, each);
            Reference = Subtree.NoReference;
            VisitCase(twins, zeros: twins.Length, side: 0, each);
            return;
        }

        if (turn.Steps is not null)
            log.WriteSplit(turn.Steps, Entries, likely, twins);
        VisitCase(twins[..1], zeros: 0, likely, each);
        for (int zeros = 0; zeros <= (form.IsBinary[twins[0]] ? 0 : twins.Length); zeros++)
            VisitCase(twins, zeros, (sbyte)-likely, each);
    }

    // The vertex, and then the free ones of its class.
    private ReadOnlySpan<int> FreeTwins(int vertex, Span<int> buffer)
    {
        var leaders = core.TwinLeaders;
        int count = 0;
        buffer[count++] = vertex;
        foreach (int other in Entries[1..])
        {
            if (leaders[other] == leaders[vertex] && other != vertex)
                buffer[count++] = other;
        }

        return buffer[..count];
    }

    private void VisitCase(ReadOnlySpan<int> vertices, int zeros, sbyte side, double forecast)
    {
        caseForecast = forecast;

        // A class of twins has as many cases as members, so fixing them only to leave them open would take cubic time.
        if (vertices.Length > 1 && IsSpent)
        {
            sbyte[] sides = [.. state.Sides];
            for (int twin = 0; twin < vertices.Length; twin++)
                sides[vertices[twin]] = twin < zeros ? (sbyte)0 : side;
            LeaveOpen(sides, warmStart: null);
            return;
        }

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
        foreach (int vertex in subtree.WarmStart?.Vertices ?? Enumerable.Range(0, entryOf.Length))
        {
            if (subtree.Sides[vertex] != PartialVector.Free)
                continue;
            vertexAt[order] = vertex;
            entryOf[vertex] = order++;
            largest = T.Max(largest, T.Max(T.Abs(state.Field(vertex)), T.Abs(state.Diagonal(vertex))));
            foreach (var link in state.LinksOf(vertex))
                largest = T.Max(largest, T.Abs(link.Coupling));
        }

        largestEntry = BigInteger.CreateChecked(T.Max(largest, T.One));
        droppedBits = Math.Max(0, largest.GetShortestBitLength() - KeptBits);
        relaxation.Reset(order, Scaled(largest), entryError: droppedBits == 0 ? 0 : 1, turn.Work.Seed);
        for (int entry = 1; entry < order; entry++)
        {
            foreach (var link in state.LinksOf(vertexAt[entry]))
            {
                if (entryOf[link.Other] <= entry)
                    continue;
                relaxation.SetEntry(entry, entryOf[link.Other], Scaled(link.Coupling));

                // The conversion to a double may have rounded up.
                if (!form.IsBinary[vertexAt[entry]] && !form.IsBinary[link.Other] && T.IsNegative(link.Share))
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
            int vertex = vertexAt[entry];
            relaxation.SetEntry(0, entry, Scaled(state.Field(vertex)));
            if (form.AllowsZeros)
                relaxation.SetDiagonal(entry, form.IsBinary[vertex] ? 0 : Scaled(state.Diagonal(vertex)));
        }

        // f is an integer, so 4(f − limit) + 4 > 0 proves f ≥ limit. A smaller offset is safe, and stays finite.
        return Math.Min(Scaled(FixedPart() + (T.One << 2)), 1e30);
    }

    // 4(f − limit) ≥ FixedPart + xᵀQx. The diagonal of a binary variable is a constant, and is kept exactly.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T FixedPart()
    {
        var sum = (state.Value - limit) << 2;
        for (int entry = 1; entry < relaxation.Order; entry++)
            sum += form.IsBinary[vertexAt[entry]] ? state.Diagonal(vertexAt[entry]) : T.Zero;
        return sum;
    }

    // xᵀQx + offset > 0 gives 4(f − limit) > FixedPart − offset.
    private void ProveFloor()
    {
        Prepare();
        double offset = relaxation.LeastProvenOffset();
        if (!double.IsFinite(offset))
            return;
        var fourTimes = BigInteger.CreateChecked(FixedPart()) - (Exact.FromDouble(offset).Ceiling() << droppedBits);
        if (turn.Steps is { } steps)
            log.WriteBound(steps, Entries, relaxation.Accepted, droppedBits);
        var floor = form.Constant + BigInteger.CreateChecked(limit) + (fourTimes >> 2) + 1;
        result.Floor = new(floor, turn.Steps?.Take() ?? []);
    }

    // Goemans–Williamson rounding and a descent. Returns whether that has found a better cut.
    private bool Round(sbyte[] root, int planes)
    {
        (T Value, sbyte[]? Sides) best = (limit, null);
        for (int plane = 0; plane < planes && !turn.Work.IsStopped; plane++)
        {
            MoveTo(root);
            for (int entry = 1; entry < relaxation.Order; entry++)
                state.Set(vertexAt[entry], relaxation.Rounded(entry, plane));
            state.Descend();
            if (state.Value < best.Value)
                best = (state.Value, [.. state.Sides]);
        }

        MoveTo(root);
        turn.Spend(20.0 * planes * form.Pairs.Length);
        return best.Sides is not null && turn.Offer(core.Goal, best.Sides);
    }
}
