using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Cycles.Ternary;

/// <summary>
/// The linear program of the cycle bound on ternary vectors, in doubles. A vertex has a support s. An edge has a
/// frustration u and a boundary t ≥ |sᵢ − sⱼ|, so its length is u + t/2 and its greater support is (sᵢ + sⱼ + t)/2.
/// Every frustrated cycle is at least as long as the greater support of each of its edges. In the dual, a cycle's
/// weight is credit, anchored at its edges, and flows carry credit on to the vertices that lack it.
/// </summary>
/// <remarks>The method is that of <see cref="Binary.CyclePacking"/>. A cycle's anchors move together.</remarks>
internal sealed class AnchoredPacking
{
    // Measured on spin glasses and sparse random graphs. They affect only the speed.
    private const int SweepsPerRound = 20;
    private const double KeptSlack = 0.1;
    private const double FrustrationStep = 2;
    private const double BoundaryStep = 4;

    // The sweeps diverge if this is much more than the boundary's step.
    private const double SupportStep = 2;

    private const double Tiny = 1e-30;

    private readonly TernaryForm form;
    private readonly Vertex[] vertices;
    private readonly Edge[] edges;
    private readonly CycleSeparator separator;

    // For each edge of the cycle in hand: its greater support, its compliance, and the change of its anchor.
    private readonly double[] supports;
    private readonly double[] compliances;
    private readonly double[] changes;

    /// <summary>Starts with every support at 1, and no cycles.</summary>
    public AnchoredPacking(TernaryForm form)
        : this(form, start: null, new(isAnchored: true))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AnchoredPacking(TernaryForm form, Start? start, CyclePool pool)
    {
        this.form = form;
        Pool = pool;
        separator = new(form);
        supports = new double[form.VertexCount];
        compliances = new double[form.VertexCount];
        changes = new double[form.VertexCount];
        vertices = new Vertex[form.VertexCount];
        edges = new Edge[form.EdgeCount];
        var degrees = form.Degrees();
        for (int v = 0; v < vertices.Length; v++)
        {
            double cost = (double)form.Singles[v];
            double step = form.IsBinary[v] ? 0 : SupportStep / Math.Max(1, degrees[v]);
            double support = form.IsBinary[v] || start is null ? 1 : start.Supports[v];
            vertices[v] = new() { Centre = support, Step = step, Unclipped = support - (step * cost) };
        }

        for (int e = 0; e < edges.Length; e++)
            Begin(e, start?.Frustrations[e] ?? 0, start?.Flows[e] ?? 0);
        for (int cycle = 0; cycle < Pool.Count; cycle++)
            Load(Pool[cycle], Pool.Weights[cycle], Pool.Anchors(cycle));
    }

    public CyclePool Pool { get; }

    public double Support(int vertex) => vertices[vertex].Centre;

    public double GreatestSupport() => vertices.Select(vertex => vertex.Centre).Append(Tiny).Max();

    public double LesserSupport(int edge) => Math.Min(Support(edges[edge].Tail), Support(edges[edge].Head));

    /// <summary>From 0 to 1: how far the edge is frustrated, given that neither end is 0.</summary>
    public double RelativeFrustration(int edge) =>
        Math.Min(1, edges[edge].FrustrationCentre / Math.Max(LesserSupport(edge), Tiny));

    public double Boundary(int edge) => edges[edge].BoundaryCentre;

    /// <summary>The credit that the edge's tail gets from its head.</summary>
    public double Flow(int edge) => edges[edge].ToTail - edges[edge].ToHead;

    /// <summary>The capacity that the edge has left, if it is not frustrated at all.</summary>
    public double Spare(int edge) => Math.Max(0, -edges[edge].Frustration) / edges[edge].FrustrationStep;

    /// <summary>Drops idle cycles, adds short ones, and sweeps. Returns the effort, in the units of a turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Round(SeededRandom random, Work work)
    {
        var lengths = new float[edges.Length];
        var levels = new float[edges.Length];
        for (int e = 0; e < edges.Length; e++)
        {
            lengths[e] = (float)(edges[e].FrustrationCentre + (Boundary(e) / 2));
            levels[e] = (float)(Support(edges[e].Tail) + Support(edges[e].Head) + Boundary(e)) / 2;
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

        return effort + (SweepsPerRound * ((12.0 * Pool.TotalLength) + (10.0 * edges.Length)));
    }

    /// <summary>The packing of the form after a substitution, starting from the images of this one's numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AnchoredPacking Image(TernaryForm smaller, Substitution substitution)
    {
        var image = new GraphImage(form, smaller, substitution);
        var images = substitution.Images;
        var start = new Start(
            new double[smaller.VertexCount], new double[smaller.EdgeCount], new double[smaller.EdgeCount]);
        double scale = 1 / GreatestSupport();
        for (int v = 0; v < vertices.Length; v++)
        {
            if (substitution.Signs[v] != 0)
                start.Supports[images[v]] = Math.Max(start.Supports[images[v]], scale * Support(v));
        }

        for (int e = 0; e < smaller.EdgeCount; e++)
        {
            var (origin, agrees) = image.Origins[e];
            double frustration = agrees ? RelativeFrustration(origin) : 1 - RelativeFrustration(origin);
            start.Frustrations[e] = frustration * scale * LesserSupport(origin);
        }

        for (int e = 0; e < edges.Length; e++)
        {
            if (image.Edges[e] is int edge and >= 0)
                start.Flows[edge] += images[edges[e].Tail] == smaller.Tails[edge] ? Flow(e) : -Flow(e);
        }

        return new(smaller, start, image.Of(Pool));
    }

    private static double Positive(double value) => double.MaxNative(value, 0);

    // With 2sᵢsⱼ = sᵢ + sⱼ − t, a satisfied edge's cost moves to its ends and its boundary. A positive one is dropped.
    private void Begin(int e, double frustration, double flow)
    {
        var (tail, head) = (form.Tails[e], form.Heads[e]);
        double frustrationCost = (double)(form.IfFrustrated[e] - form.IfSatisfied[e]);
        double boundaryCost = -(double)form.IfSatisfied[e] / 2;

        // Beside a binary vertex t = 1 − s, so cost can be moved from s to t until t never stands in for u.
        bool isBesideBinary = form.IsBinary[tail] || form.IsBinary[head];
        double moved = isBesideBinary ? Positive((frustrationCost / 2) - boundaryCost) : 0;
        boundaryCost = isBesideBinary ? boundaryCost : Positive(boundaryCost);
        Credit(tail, moved - boundaryCost + flow);
        Credit(head, moved - boundaryCost - flow);

        ref var edge = ref edges[e];
        edge = new() { Tail = tail, Head = head, ToTail = Positive(flow), ToHead = Positive(-flow) };
        edge.FrustrationStep = FrustrationStep / form.Capacity(e);
        edge.BoundaryStep = BoundaryStep / form.Capacity(e);
        edge.FrustrationCentre = frustration;
        edge.BoundaryCentre = Math.Abs(Support(tail) - Support(head));
        edge.Frustration = frustration - (edge.FrustrationStep * frustrationCost);
        edge.Boundary = edge.BoundaryCentre - (edge.BoundaryStep * (boundaryCost + moved - Math.Abs(flow)));
        edge.Slope = edge.FrustrationStep + (edge.BoundaryStep / 4);

        // Neighbouring anchors share a vertex, so its step counts twice.
        edge.Compliance = 4 / (edge.BoundaryStep + (2 * (vertices[tail].Step + vertices[head].Step)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Credit(int vertex, double amount) => vertices[vertex].Unclipped -= vertices[vertex].Step * amount;

    // Adds weight to a cycle, and the parts of that weight to its anchors.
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
