using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.MinMax;
using ExactCheeger.Paper.RecursiveCut;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>A limit was reached before a result was proven.</summary>
internal sealed class UndecidedException(string reason) : Exception(reason);

/// <summary>A finished run of IP or ÎP. <paramref name="Name"/> says which, and from where.</summary>
internal sealed record Descent(string Name, Objective Objective, InversePowerRun Run, IReadOnlyList<Step> Steps);

/// <summary>
/// The constants, spectra and algorithm runs of one graph, which the checks share. Each is computed once, and is
/// complete or throws <see cref="UndecidedException"/>. Tests override the virtual members with faulty ones, to see
/// that each check can fail.
/// </summary>
internal class GraphAnalysis(Graph graph, Work work)
{
    private const int RandomVectors = 20;

    private readonly Dictionary<object, object> known = [];
    private readonly List<Subgraph> components = Subgraph.Components(graph);
    private readonly Work quiet = work with { Progress = null };

    public static Objective[] Objectives { get; } = Enum.GetValues<Objective>();

    public Graph Graph => graph;

    public Work Work => work;

    /// <summary>The vertices that have an edge. No statement here counts the others.</summary>
    public int Order => components.Sum(part => part.Vertices.Length);

    public int Components => components.Count;

    /// <summary>With negative weights, the balanced ones.</summary>
    public virtual int BipartiteComponents => components.Count(part => Balance.PerfectSides(part.Graph)[0] != 0);

    public Rational Constant(Quantity quantity) => Optimum(quantity).Value;

    public virtual TernaryCut Optimum(Quantity quantity, ExactMethod method = ExactMethod.Auto) =>
        Solved(quantity, method).Witness;

    /// <summary>The proofs that came with <see cref="Optimum"/>.</summary>
    public IReadOnlyList<ComponentProof> Proofs(Quantity quantity) => Solved(quantity, ExactMethod.Auto).Proofs;

    public virtual Spectrum Spectrum(SpectralOperator op) => Once(op, () =>
        Eigenpairs.Spectrum.Of(graph, op, work) is { IsComplete: true } spectrum
            ? spectrum
            : throw new UndecidedException($"the {op.Name()} spectrum is incomplete"));

    public Rational[] Eigenvalues(SpectralOperator op) => [.. Spectrum(op).Eigenvalues.Select(pair => pair.Value)];

    /// <summary>Some intervals may be open, though not for want of time.</summary>
    public virtual MinMaxEigenvalues MinMax(SpectralOperator op) => Once((op, "min-max"), () =>
        MinMaxEigenvalues.Of(graph, op, work) is { WasStopped: false } minMax
            ? minMax
            : throw new UndecidedException($"the {op.Name()} min-max eigenvalues are incomplete"));

    public virtual bool IsEigenpair(SpectralOperator op, Rational mu, sbyte[] x) =>
        Eigenpair.Decide(graph, op, mu, x, quiet).IsEigenpair;

    /// <summary>
    /// A seeded sample of eigenvectors that are not ternary: neighbours of those in the spectrum, and random ones.
    /// </summary>
    public IReadOnlyList<Eigenvalue> NonTernaryEigenpairs(SpectralOperator op) => Once((op, "not ternary"), () =>
    {
        var random = new SeededRandom(work.Seed);
        var neighbours =
            from x in Spectrum(op).Eigenvalues.Select(pair => pair.Vector)
            from moved in Enumerable.Range(0, x.Length).Where(vertex => !graph.Adjacency.IsIsolated(vertex))
            from change in (int[])[-1, 1]
            select VectorOf(vertex => (2 * x[vertex]) + (vertex == moved ? change : 0));
        var drawn = Enumerable.Range(0, RandomVectors).Select(_ => VectorOf(_ => random.Next(7) - 3));
        return (
            from y in neighbours.Concat(drawn)
            where y.Select(Math.Abs).Where(size => size != 0).Distinct().Count() > 1
            let mu = Eigenpair.Quotient(graph, op, y)!.Value
            where IsEigenpair(op, mu, y)
            select new Eigenvalue(mu, y)).ToArray();
    });

    /// <summary>The sign of λₖ − t.</summary>
    public virtual int CompareLambda(int k, Rational t) =>
        Once((k, t.ToText()), () => LaplacianSpectrum.Compare(graph, k, t, quiet));

    public int CompareLambdaMax(Rational t) => CompareLambda(Order, t);

    /// <summary>An enclosure of φ. It starts from the maximum cut, as otherwise φ = 2·h_max stays undecided.</summary>
    public virtual Interval Phi() => SpectralBounds.Of(graph, quiet, Optimum(Quantity.HMax).Vector)!.Phi.Interval;

    /// <summary>IP and ÎP, each from 2TSC and from a seeded cut, because 2TSC often leaves no step to take.</summary>
    public IReadOnlyList<Descent> Descents(Engine engine) => Once(engine, () =>
    {
        var top = TopEigenvector.Of(graph, quiet).Entries;
        var random = new SeededRandom(work.Seed);
        var drawn = VectorOf(vertex => vertex == graph.Tails[0] ? 1 : random.Next(3) - 1);
        return Objectives.SelectMany(objective => new[]
        {
            Descend(engine, objective, "2TSC", ThresholdCut.Of(graph, objective, top)),
            Descend(engine, objective, "a random cut", TernaryCut.Of(graph, objective.ToQuantity(), drawn)),
        }).ToArray();
    });

    /// <summary>The cut that RSC finds, valued as the maximum cut.</summary>
    public virtual TernaryCut Rsc(Partition partition, Objective objective, Engine engine = Engine.Fast) =>
        Once((partition, objective, engine), () =>
        {
            var run = RecursiveSpectralCut.Run(graph, partition, objective, NewSolver(engine), quiet);
            return run.Finished ? run.Cut : throw new UndecidedException("RSC did not finish within the limits");
        });

    protected virtual IInnerSolver NewSolver(Engine engine) => engine.NewSolver();

    private ExactValue Solved(Quantity quantity, ExactMethod method) => Once((quantity, method), () =>
    {
        var value = ExactSolver.Solve(graph, quantity, work with { KeepsProofs = method == ExactMethod.Auto }, method);
        return value is { Proven: true }
            ? value
            : throw new UndecidedException($"{quantity.Name()} was not proven within the limits");
    });

    private Descent Descend(Engine engine, Objective objective, string origin, TernaryCut start)
    {
        var recorder = new StepRecorder(NewSolver(engine));
        return InversePowerMethod.Run(graph, start, recorder, quiet) is { Finished: true } run
            ? new($"IP for {objective.Name()} from {origin}", objective, run, recorder.Steps)
            : throw new UndecidedException("IP did not finish within the limits");
    }

    private sbyte[] VectorOf(Func<int, int> entry) =>
        [.. Enumerable.Range(0, graph.VertexCount).Select(v => (sbyte)(graph.Adjacency.IsIsolated(v) ? 0 : entry(v)))];

    private T Once<T>(object key, Func<T> compute)
        where T : notnull
    {
        if (!known.TryGetValue(key, out object? result))
            known[key] = result = compute();
        return (T)result;
    }
}
