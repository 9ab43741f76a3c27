using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// The linear program of the cycle bound on ternary vectors, in doubles. A vertex has a support s. An edge has a
/// frustration u and a boundary t ≥ |sᵢ − sⱼ|, so its length is u + t/2 and its greater support is (sᵢ + sⱼ + t)/2.
/// Every frustrated cycle is at least as long as the greater support of each of its edges. In the dual, a cycle's
/// weight is credit, anchored at its edges, and flows carry credit on to the vertices that lack it.
/// </summary>
/// <remarks>
/// Since 2sᵢsⱼ = sᵢ + sⱼ − t, a pair that costs a if satisfied and b if frustrated adds
/// <code>
/// (b − a)·u  +  (−a/2)·t  +  (a/2)·(sᵢ + sⱼ)
/// </code>
/// to the objective. Costs, weights, anchors and flows are in the units of the <see cref="RoughForm"/>, while s, u and
/// t lie in [0, 1]. A step turns the one into the other: each variable is its centre less its step times its reduced
/// cost, as in <see cref="CyclePacking"/>. A cycle's anchors move together.
/// </remarks>
internal sealed class AnchoredPacking : Packing
{
    // Measured on spin glasses and sparse random graphs. They affect only the speed.
    private const double FrustrationStep = 2;
    private const double BoundaryStep = 4;

    // The sweeps diverge if this is much more than the boundary's step.
    private const double SupportStep = 2;

    private const double Tiny = 1e-30;

    private readonly Vertex[] vertices;
    private readonly Edge[] edges;
    private readonly CycleSeparator separator;

    // For each edge of the cycle in hand: its greater support, its compliance, and the change of its anchor.
    private readonly double[] supports;
    private readonly double[] compliances;
    private readonly double[] changes;

    // Without a binary vertex, any multiple of a solution is as good. So all that is reported is relative to this.
    private double greatestSupport = 1;

    /// <summary>Starts with every support at 1, and no cycles.</summary>
    public AnchoredPacking(Form form)
        : this(form, start: null, new(isAnchored: true))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AnchoredPacking(Form form, Start? start, CyclePool pool)
        : base(form, pool)
    {
        separator = new(Graph);
        supports = new double[Graph.VertexCount];
        compliances = new double[Graph.VertexCount];
        changes = new double[Graph.VertexCount];
        vertices = new Vertex[Graph.VertexCount];
        edges = new Edge[Graph.EdgeCount];
        for (int v = 0; v < vertices.Length; v++)
        {
            double cost = form.Rough.Singles[v];
            double step = form.IsBinary[v] ? 0 : SupportStep / Math.Max(1, Graph.Degrees[v]);
            double support = form.IsBinary[v] || start is null ? 1 : start.Supports[v];
            vertices[v] = new() { Centre = support, Step = step, Unclipped = support - (step * cost) };
        }

        for (int e = 0; e < edges.Length; e++)
            Begin(e, start?.Frustrations[e] ?? 0, start?.Flows[e] ?? 0);
        for (int cycle = 0; cycle < Pool.Count; cycle++)
            Load(Pool[cycle], Pool.Weights[cycle], Pool.Anchors(cycle));
    }

    public override double Support(int vertex) => vertices[vertex].Centre / greatestSupport;

    public override double Frustration(int edge) =>
        Math.Min(1, edges[edge].FrustrationCentre / greatestSupport / Math.Max(LesserSupport(edge), Tiny));

    public override double Doubt(int edge) => base.Doubt(edge) * LesserSupport(edge);

    public override double Boundary(int edge) => edges[edge].BoundaryCentre / greatestSupport;

    public override double Spare(int edge) => Math.Max(0, -edges[edge].Frustration) / edges[edge].FrustrationStep;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Round(SeededRandom random, Work work)
    {
        var lengths = new float[edges.Length];
        var levels = new float[edges.Length];
        for (int e = 0; e < edges.Length; e++)
        {
            ref var edge = ref edges[e];
            lengths[e] = (float)(edge.FrustrationCentre + (edge.BoundaryCentre / 2));
            levels[e] = (float)(vertices[edge.Tail].Centre + vertices[edge.Head].Centre + edge.BoundaryCentre) / 2;
        }

        Pool.Keep(cycle => Pool.Weights[cycle] > 0
            || Pool.LengthOf(cycle, lengths) < (1 + KeptSlack) * levels[Pool[cycle][0]]);
        double effort = separator.Separate(Pool, lengths, levels, random, work);
        for (int sweep = 0; sweep < SweepsPerRound && !work.IsStopped; sweep++)
        {
            for (int cycle = 0; cycle < Pool.Count; cycle++)
                Adjust(cycle);
            for (int e = 0; e < edges.Length; e++)
                AdjustFlows(ref edges[e]);
            MoveCentres();
        }

        greatestSupport = vertices.Aggregate(Tiny, (most, vertex) => Math.Max(most, vertex.Centre));
        return effort + (SweepsPerRound * ((13.0 * Pool.TotalLength) + (25.0 * edges.Length)));
    }

    /// <summary>Weight that overloads an edge is taken back, which relieves every edge of its cycle at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Proposal Propose()
    {
        double[] weights = [.. Pool.Weights];
        double[] spare =
            [.. Form.Rough.IfFrustrated.Zip(Form.Rough.IfSatisfied, (greater, lesser) => greater - lesser)];
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            foreach (int edge in Pool[cycle])
                spare[edge] -= weights[cycle];
        }

        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            double overload = 0;
            foreach (int edge in Pool[cycle])
                overload = double.MaxNative(overload, -spare[edge]);
            overload = Math.Min(overload, weights[cycle]);
            weights[cycle] -= overload;
            foreach (int edge in Pool[cycle])
                spare[edge] += overload;
        }

        return new(Form, Pool, weights, Flow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Packing Image(Form smaller, Substitution substitution)
    {
        var image = new GraphImage(Form.Rough, smaller.Rough, substitution);
        var images = substitution.Images;
        var start = new Start(
            new double[smaller.VariableCount], new double[smaller.Pairs.Length], new double[smaller.Pairs.Length]);
        for (int v = 0; v < vertices.Length; v++)
        {
            if (substitution.Signs[v] != 0)
                start.Supports[images[v]] = Math.Max(start.Supports[images[v]], Support(v));
        }

        for (int e = 0; e < smaller.Pairs.Length; e++)
        {
            var (origin, agrees) = image.Origins[e];
            double frustration = agrees ? Frustration(origin) : 1 - Frustration(origin);
            start.Frustrations[e] = frustration * LesserSupport(origin);
        }

        for (int e = 0; e < edges.Length; e++)
        {
            if (image.Edges[e] is int edge and >= 0)
            {
                start.Flows[edge] +=
                    image.Factor * (images[edges[e].Tail] == smaller.Pairs[edge].U ? Flow(e) : -Flow(e));
            }
        }

        return new AnchoredPacking(smaller, start, image.Of(Pool));
    }

    private static double Positive(double value) => double.MaxNative(value, 0);

    private double LesserSupport(int edge) => Math.Min(Support(edges[edge].Tail), Support(edges[edge].Head));

    // The credit that the edge's tail gets from its head.
    private double Flow(int edge) => edges[edge].ToTail - edges[edge].ToHead;

    // Charges a pair to u, t and its ends. Between ternary ends a positive a is dropped, as the checker drops it.
    private void Begin(int e, double frustration, double flow)
    {
        var (tail, head) = (Graph.Tails[e], Graph.Heads[e]);
        double frustrationCost = Form.Rough.IfFrustrated[e] - Form.Rough.IfSatisfied[e];
        double boundaryCost = -Form.Rough.IfSatisfied[e] / 2;

        // Beside a binary vertex t = 1 − s, so cost can be moved from s to t until t never stands in for u.
        bool isBesideBinary = Form.IsBinary[tail] || Form.IsBinary[head];
        double moved = isBesideBinary ? Positive((frustrationCost / 2) - boundaryCost) : 0;
        boundaryCost = isBesideBinary ? boundaryCost : Positive(boundaryCost);
        Credit(tail, moved - boundaryCost + flow);
        Credit(head, moved - boundaryCost - flow);

        ref var edge = ref edges[e];
        edge = new() { Tail = tail, Head = head, ToTail = Positive(flow), ToHead = Positive(-flow) };
        edge.FrustrationStep = FrustrationStep / Graph.Capacities[e];
        edge.BoundaryStep = BoundaryStep / Graph.Capacities[e];
        edge.FrustrationCentre = frustration;
        edge.BoundaryCentre = Math.Abs(Support(tail) - Support(head));
        edge.Frustration = frustration - (edge.FrustrationStep * frustrationCost);
        edge.Boundary = edge.BoundaryCentre - (edge.BoundaryStep * (boundaryCost + moved - Math.Abs(flow)));

        // A unit of weight takes 1 from the cost of u and ½ from that of t, and the length is u + t/2.
        edge.Slope = edge.FrustrationStep + (edge.BoundaryStep / 4);

        // An anchored unit adds ½ to the costs of t, sᵢ and sⱼ, whose half sum is the greater support. Neighbouring
        // anchors have a vertex in common, so its step counts twice.
        edge.Compliance = 4 / (edge.BoundaryStep + (2 * (vertices[tail].Step + vertices[head].Step)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Credit(int vertex, double amount) => vertices[vertex].Unclipped -= vertices[vertex].Step * amount;

    // Adds weight to a cycle, and its parts to the anchors. On each edge that takes
    // weight·(u + t/2) − part·(sᵢ + sⱼ + t)/2 from the objective.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(ReadOnlySpan<int> members, double weight, ReadOnlySpan<double> parts)
    {
        for (int k = 0; k < members.Length; k++)
        {
            ref var edge = ref edges[members[k]];
            edge.Frustration += edge.FrustrationStep * weight;
            edge.Boundary += edge.BoundaryStep * (weight - parts[k]) / 2;
            Credit(edge.Tail, parts[k] / 2);
            Credit(edge.Head, parts[k] / 2);
        }
    }

    // Water-filling: the cycle's new length is the level to which its anchors bring their edges' greater supports down.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adjust(int cycle)
    {
        var members = Pool[cycle];
        var anchors = Pool.Anchors(cycle);
        double length = 0, slope = 0, highest = 0;
        for (int k = 0; k < members.Length; k++)
        {
            ref var edge = ref edges[members[k]];
            double boundary = Positive(edge.Boundary);
            length += Positive(edge.Frustration) + (boundary / 2);
            slope += edge.Slope;
            supports[k] = (vertices[edge.Tail].Clipped + vertices[edge.Head].Clipped + boundary) / 2;
            compliances[k] = edge.Compliance;
            highest = double.MaxNative(highest, supports[k]);
        }

        ref double weight = ref Pool.Weights[cycle];
        if (weight == 0 && highest <= length)
            return;

        // Newton's method on a convex function. Each pass leaves out the anchors that the last level has emptied.
        double level = length;
        for (int pass = 0; pass <= members.Length; pass++)
        {
            double top = length, bottom = 1;
            for (int k = 0; k < members.Length; k++)
            {
                double isActive = (supports[k] - level) * compliances[k] > -anchors[k] ? 1 : 0;
                top += slope * ((isActive * ((supports[k] * compliances[k]) + anchors[k])) - anchors[k]);
                bottom += slope * isActive * compliances[k];
            }

            double before = level;
            level = top / bottom;
            if (level == before)
                break;
        }

        double oldWeight = weight;
        weight = 0;
        for (int k = 0; k < members.Length; k++)
        {
            changes[k] = double.MaxNative(-anchors[k], (supports[k] - level) * compliances[k]);
            anchors[k] += changes[k];
            weight += anchors[k];
        }

        Load(members, weight - oldWeight, changes);
    }

    // The two constraints t ≥ sᵢ − sⱼ and t ≥ sⱼ − sᵢ, one after the other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdjustFlows(ref Edge edge)
    {
        ref var tail = ref vertices[edge.Tail];
        ref var head = ref vertices[edge.Head];
        double compliance = 1 / (edge.BoundaryStep + tail.Step + head.Step);
        AdjustFlow(ref edge, ref edge.ToTail, ref tail, ref head, compliance);
        AdjustFlow(ref edge, ref edge.ToHead, ref head, ref tail, compliance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AdjustFlow(ref Edge edge, ref double flow, ref Vertex to, ref Vertex from, double compliance)
    {
        double change = double.MaxNative(-flow, (to.Clipped - from.Clipped - Positive(edge.Boundary)) * compliance);
        flow += change;
        edge.Boundary += edge.BoundaryStep * change;
        to.Unclipped -= to.Step * change;
        from.Unclipped += from.Step * change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveCentres()
    {
        foreach (ref var vertex in vertices.AsSpan())
            Move(ref vertex.Unclipped, ref vertex.Centre, vertex.Clipped);
        foreach (ref var edge in edges.AsSpan())
        {
            Move(ref edge.Frustration, ref edge.FrustrationCentre, Positive(edge.Frustration));
            Move(ref edge.Boundary, ref edge.BoundaryCentre, Positive(edge.Boundary));
        }

        static void Move(ref double unclipped, ref double centre, double value)
        {
            unclipped += value - centre;
            centre = value;
        }
    }

    private sealed record Start(double[] Supports, double[] Frustrations, double[] Flows);

    // Before it is clipped to its range, each variable is its centre less its step times its reduced cost.
    private struct Vertex
    {
        public double Unclipped;
        public double Step;
        public double Centre;

        public readonly double Clipped => double.MinNative(Positive(Unclipped), 1);
    }

    private struct Edge
    {
        public int Tail, Head;
        public double Frustration, Boundary;
        public double FrustrationStep, BoundaryStep;

        // How fast a cycle's weight lengthens the edge.
        public double Slope;

        // How much anchored weight lowers the edge's greater support by 1.
        public double Compliance;
        public double FrustrationCentre, BoundaryCentre;
        public double ToTail, ToHead;
    }
}
