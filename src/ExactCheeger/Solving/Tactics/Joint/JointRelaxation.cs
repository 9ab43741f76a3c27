using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Cycles;

namespace ExactCheeger.Solving.Tactics.Joint;

/// <summary>
/// The Goemans–Williamson relaxation with the inequalities of frustrated cycles, in doubles. The vectors give each link
/// the length (1 − preference·⟨vᵢ, vⱼ⟩)/2, and each frustrated cycle must have a length of at least 1.
/// </summary>
/// <remarks>
/// This is an augmented Lagrangian method. The vectors move under the weights that the cycles leave on the links. The
/// cycles' weights are then adjusted one by one, as if each link grew in proportion to its load beyond the average.
/// </remarks>
internal sealed class JointRelaxation
{
    // Measured on G-set. They affect only the speed.
    private const int FirstSweeps = 30;
    private const int Rank = 64;
    private const int StepsPerRound = 10;
    private const double Momentum = 0.5;
    private const double Compliance = 1.2;
    private const double CompliancePerLink = 0.02;
    private const double AveragingRate = 0.4;
    private const double LeastGradient = 0.05;
    private const double OscillationFactor = 1.4;
    private const double KeptSlack = 0.02;

    private readonly SignedGraph graph;
    private readonly CycleSeparator cycles;
    private readonly TriangleSeparator triangles;
    private readonly SeededRandom random;
    private double leastResidual = 1;
    private double damping = 1;

    // For each link.
    private double[] loads;
    private double[] averageLoads;
    private double[] compliances = [];
    private double[] lengths;

    /// <summary>Starts from random vectors and no cycles.</summary>
    public JointRelaxation(Form form, Work work)
        : this(form, new(work.Seed), new(form.Rough.Graph.Adjacency, Rank, work.Seed))
    {
        Vectors.Couple(Links.Adjacency, Couplings(), Degrees);
        Vectors.Converge(tolerance: 0, FirstSweeps, work);
        Measure();
    }

    private JointRelaxation(Form form, SeededRandom random, LowRankSdp vectors)
    {
        Form = form;
        Links = graph = form.Rough.Graph;
        Vectors = vectors;
        this.random = random;
        cycles = new(graph);
        triangles = new(graph);
        Degrees = Array.ConvertAll(graph.Degrees, degree => Math.Max(degree, 1));
        loads = new double[graph.EdgeCount];
        averageLoads = new double[graph.EdgeCount];
        lengths = new double[graph.EdgeCount];
    }

    /// <summary>All its variables are binary.</summary>
    public Form Form { get; }

    public LowRankSdp Vectors { get; }

    public SignedGraph Links { get; private set; }

    public CyclePool Pool { get; private set; } = new(isAnchored: false);

    /// <summary>The graph's, but never 0. The gradients are relative to them.</summary>
    public double[] Degrees { get; }

    public long Bytes => (3000L * Form.VariableCount) + (200L * Links.EdgeCount) + (12L * Pool.TotalLength);

    /// <summary>About the frustrated capacity that these weights would prove, if the vectors had settled.</summary>
    public double Estimate
    {
        get
        {
            double diagonal = Vectors.GradientNorms.Zip(Degrees, (norm, degree) => norm * degree).Sum();
            return Pool.Weights.ToArray().Sum() + ((graph.Capacities.Sum() - loads.Sum()) / 2) - (diagonal / 4);
        }
    }

    /// <summary>From 0 to 1: how far the vectors frustrate an edge.</summary>
    public double Length(int edge) => lengths[edge];

    /// <summary>
    /// The relaxation of the form after a split. It starts from the same vectors, and from the cycles that are still
    /// simple ones.
    /// </summary>
    public JointRelaxation Image(Form smaller, Substitution substitution, ulong seed)
    {
        var (images, signs, _) = substitution;
        var image = new JointRelaxation(
            smaller, new(seed), Vectors.Image(smaller.Rough.Graph.Adjacency, images, signs));
        var links = new Links(image.graph);
        List<int> members = [], vertices = [];
        for (int cycle = 0; cycle < Pool.Count; cycle++, members.Clear(), vertices.Clear())
        {
            int vertex = Links.FirstVertex(Pool[cycle]);
            bool isFrustrated = false;
            foreach (int link in Pool[cycle])
            {
                (int from, vertex) = (vertex, Links.OtherEnd(link, vertex));
                int preference = Links.Preference(link) * signs[from] * signs[vertex];
                if (images[from] == images[vertex])
                    continue;
                members.Add(links.NumberOf(images[from], images[vertex], preference));
                vertices.Add(images[vertex]);
                isFrustrated ^= preference < 0;
            }

            if (isFrustrated && members.Count > 2 && vertices.Distinct().Count() == members.Count)
                image.Pool.Add([.. members], Pool.Weights[cycle]);
        }

        image.Resume(links.ToGraph());
        return image;
    }

    /// <summary>Drops idle cycles, adds short ones, and takes some steps. Returns the effort of that.</summary>
    public double Round(Work work)
    {
        double effort = Separate(work);
        ChooseCompliances();
        for (int step = 0; step < StepsPerRound && !work.IsStopped; step++)
        {
            Measure();
            AdjustWeights();
            Vectors.Couple(Links.Adjacency, Couplings(), Degrees);
            Vectors.Sweep(Momentum);
        }

        Measure();
        return effort + (StepsPerRound * ((1.5 * Vectors.SweepEffort) + (4.0 * Pool.TotalLength)));
    }

    /// <summary>The weights that the cycles leave on the links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Couplings()
    {
        var couplings = new double[loads.Length];
        for (int e = 0; e < couplings.Length; e++)
            couplings[e] = Links.Preference(e) * (loads[e] - Links.Capacities[e]);
        return couplings;
    }

    private void Resume(SignedGraph links)
    {
        Links = links;
        loads = new double[links.EdgeCount];
        lengths = new double[links.EdgeCount];
        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            foreach (int link in Pool[cycle])
                loads[link] += Pool.Weights[cycle];
        }

        averageLoads = [.. loads];
        Vectors.Couple(Links.Adjacency, Couplings(), Degrees);
        Vectors.Sweep(Momentum);
        Measure();
    }

    // The links are numbered afresh, so that those which no cycle uses any longer are gone.
    private double Separate(Work work)
    {
        var rounded = Array.ConvertAll(lengths, length => (float)Math.Max(0, length));
        var links = new Links(graph);
        var pool = new CyclePool(isAnchored: false);
        var members = new int[graph.VertexCount];
        var numbers = new int[lengths.Length];
        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            if (Pool.Weights[cycle] == 0 && Pool.LengthOf(cycle, rounded) > 1 + KeptSlack)
                continue;
            int count = 0;
            foreach (int link in Pool[cycle])
                members[count++] = numbers[link] = numbers[link] > 0 ? numbers[link] : links.NumberOf(Links, link);
            pool.Add(members.AsSpan(0, count), Pool.Weights[cycle]);
        }

        double effort = cycles.Separate(pool, rounded, levels: null, random, work) + (100.0 * lengths.Length);
        effort += triangles.Separate(pool, links, Vectors, random);
        (Pool, Links) = (pool, links.ToGraph());
        loads = Renumbered(loads, numbers);
        averageLoads = Renumbered(averageLoads, numbers);
        lengths = new double[Links.EdgeCount];
        return effort;
    }

    private double[] Renumbered(double[] values, int[] numbers)
    {
        var moved = new double[Links.EdgeCount];
        for (int link = 0; link < values.Length; link++)
        {
            if (link < graph.EdgeCount || numbers[link] > 0)
                moved[link < graph.EdgeCount ? link : numbers[link]] = values[link];
        }

        return moved;
    }

    // A vector is easily moved if its gradient is short, and each of its links feels what the others do.
    private void ChooseCompliances()
    {
        // On a lattice whole regions give way together, and the steps must shrink until they no longer oscillate.
        leastResidual = Math.Min(leastResidual, Vectors.Residual);
        if (Vectors.Residual > OscillationFactor * leastResidual)
        {
            damping *= OscillationFactor;
            leastResidual = Vectors.Residual;
        }

        var start = Links.Adjacency.Start;
        var ofVertices = new double[Degrees.Length];
        for (int v = 0; v < ofVertices.Length; v++)
        {
            double gradient = Degrees[v] * Math.Max(Vectors.GradientNorms[v], LeastGradient);
            ofVertices[v] = damping * (Compliance + (CompliancePerLink * (start[v + 1] - start[v]))) / gradient;
        }

        compliances = new double[Links.EdgeCount];
        for (int e = 0; e < compliances.Length; e++)
            compliances[e] = ofVertices[Links.Tails[e]] + ofVertices[Links.Heads[e]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure()
    {
        for (int e = 0; e < lengths.Length; e++)
            lengths[e] = (1 - (Links.Preference(e) * Vectors.Product(Links.Tails[e], Links.Heads[e]))) / 2;
    }

    // One sweep of Hildreth's method, on the lengths that the present loads promise.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdjustWeights()
    {
        for (int e = 0; e < lengths.Length; e++)
            lengths[e] += compliances[e] * (loads[e] - averageLoads[e]);
        var weights = Pool.Weights;
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            double length = 0, slope = 0;
            foreach (int e in Pool[cycle])
            {
                length += lengths[e];
                slope += compliances[e];
            }

            double change = double.MaxNative(-weights[cycle], (1 - length) / slope);
            weights[cycle] += change;
            foreach (int e in Pool[cycle])
            {
                loads[e] += change;
                lengths[e] += compliances[e] * change;
            }
        }

        for (int e = 0; e < lengths.Length; e++)
            averageLoads[e] += AveragingRate * (loads[e] - averageLoads[e]);
    }
}
