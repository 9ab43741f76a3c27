using ExactCheeger.Cli.Commands;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.MinMax;
using ExactCheeger.Paper.Theorems;
using ExactCheeger.Solving;
using Rationals;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Paper.Theorems;

/// <summary>Each check must be able to fail: a fault is planted in what it reads, and it has to say so.</summary>
public class PlantedFaultTests
{
    private static readonly Dictionary<string, Func<InnerProblem, IInnerSolver, sbyte[]>> SolverFaults = new()
    {
        ["stops at once"] = (problem, _) => new sbyte[problem.Linear.Length],
        ["never moves"] = (problem, _) => [.. problem.Current!.Select(side => (sbyte)side)],
        ["ignores the edges"] = (problem, solver) => solver.Solve(problem with { EdgeScale = 0 }, OneThread),
        ["weighs the edges twice"] = (problem, solver) =>
            solver.Solve(problem with { EdgeScale = 2 * problem.EdgeScale }, OneThread),
        ["drops the last vertex"] = (problem, solver) => [.. solver.Solve(problem, OneThread)[..^1], 0],
        ["swaps the sides"] = (problem, solver) => [.. solver.Solve(problem, OneThread).Select(side => (sbyte)-side)],
        ["throws"] = (_, _) => throw new OverflowException(),
        ["reads past its array"] = (problem, _) => [(sbyte)problem.Linear[problem.Linear.Length]],
    };

    public static TheoryData<string, string, string> AnalysisFaults => new()
    {
        { "low hMax", "petersen", "heuristics-within-optimum" },
        { "low hMax", "petersen", "optima-verified" },
        { "low hMax", "complete:3", "pruned-equals-plain" },
        { "low hMax", "complete:3", "theorem-1.1" },
        { "low hMax", "path:3", "proposition-2.4-constants" },
        { "low hPlus", "complete:3", "theorem-1.2" },
        { "low hPlus", "path:3", "dual-cheeger-inequality" },
        { "high cheeger", "path:6", "cheeger-equals-mu2" },
        { "high cheeger", "path:8", "cheeger-inequality" },
        { "lambdas are 0", "complete:3", "cheeger-inequality" },
        { "lambdas are 0", "complete:3", "dual-cheeger-inequality" },
        { "lambdas are 0", "complete:3", "theorem-1.1" },
        { "no eigenpairs", "complete:3", "theorem-1.2-eigenvectors" },
        { "no eigenpairs", "complete:3", "ip-eigenpair" },
        { "no ternary eigenpairs", "complete:4", "lemma-2.2-ternarisation" },
        { "no ternary eigenpairs", "complete:4", "proposition-2.6" },
        { "least eigenvalue lost", "complete:3", "ip-in-spectrum" },
        { "least eigenvalue lost", "path:3", "proposition-2.4-spectra" },
        { "eigenvalue repeated", "complete:3", "lemma-2.2-gaps" },
        { "nothing is bipartite", "path:3", "theorem-2.7-spectra" },
        { "nothing is bipartite", "path:3", "theorem-2.7-multiplicity" },
        { "nothing is bipartite", "path:3", "theorem-2.7-min-max" },
        { "nothing is bipartite", "path:3", "min-max-zeros" },
        { "least eigenvalue lost", "complete:3", "min-max-in-spectrum" },
        { "low hPlus", "complete:3", "min-max-constants" },
        { "high cheeger", "path:6", "min-max-constants" },
        { "low c2", "path:4", "theorem-2.7-min-max" },
        { "low c2", "path:4", "min-max-in-spectrum" },
        { "low c2", "path:4", "min-max-verified" },
        { "low phi", "complete:3", "remark-2.5" },
        { "poor RSC", "cycle:5", "theorem-4.1" },
        { "poor RSC", "cycle:5", "rsc-2tsc-ratios" },
        { "poor RSC", "cycle:5", "rsc-recount" },
    };

    public static TheoryData<string, Engine, string> InnerSolverFaults => new()
    {
        { "stops at once", Engine.Fast, "ip-eigenpair" },
        { "never moves", Engine.Fast, "ip-descent" },
        { "ignores the edges", Engine.Fast, "ip-descent" },
        { "ignores the edges", Engine.Exact, "rsc-engines" },
        { "weighs the edges twice", Engine.Fast, "ip-eigenpair" },
        { "drops the last vertex", Engine.Exact, "ip-engines" },
        { "swaps the sides", Engine.Fast, "ip-engines" },
        { "throws", Engine.Exact, "rsc-engines" },
        { "reads past its array", Engine.Fast, "rsc-recount" },
    };

    [Theory]
    [MemberData(nameof(InnerSolverFaults))]
    public void Run_FaultyInnerSolver_IsRefuted(string fault, Engine engine, string check)
    {
        var analysis = new FaultyEngine(GraphSource.Load("karate"), engine, fault);
        Assert.Equal(Verdict.Refuted, Run(analysis, "ip-engines").Verdict);
        Assert.Equal(Verdict.Refuted, Run(analysis, check).Verdict);
    }

    [Theory]
    [MemberData(nameof(AnalysisFaults))]
    public void Run_FalseFact_IsRefuted(string fault, string name, string check)
    {
        var graph = GraphSource.Load(name);
        Assert.Equal(Verdict.Confirmed, Run(new GraphAnalysis(graph, OneThread), check).Verdict);
        var result = Run(new FaultyAnalysis(graph, fault), check);
        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.DoesNotContain("a solver failed", result.Detail);
    }

    [Theory]
    [InlineData("theorem-2.7-min-max", Verdict.Undecided)]
    [InlineData("min-max-zeros", Verdict.Undecided)]
    [InlineData("min-max-in-spectrum", Verdict.Confirmed)]
    public void Run_OpenInterval_IsNotTakenForAValue(string check, Verdict verdict) =>
        Assert.Equal(verdict, Run(new FaultyAnalysis(GraphSource.Load("path:4"), "open c2"), check).Verdict);

    [Fact]
    public void Faults_Together_RefuteEveryCheck() => Assert.Empty(
        CrossCheck.Checks.Select(check => check.Name)
            .Except(((IEnumerable<object[]>)AnalysisFaults).Concat(InnerSolverFaults).Select(row => (string)row[2])));

    [FactNeeding("bash")]
    public void Report_Disagreement_PrintsACommandThatRunsTheCheckAgain()
    {
        var graph = Graph.FromWeightedEdges(5, [(0, 1, Exact.Ratio(2, 3)), (1, 2, -1), (0, 2, -4)]);
        var result = Run(new FaultyEngine(graph, Engine.Fast, "never moves"), "ip-engines");
        var report = new CrosscheckReport(new("-", graph), Seed: 7, [result]);
        using var text = new StringWriter();
        report.WriteText(text);
        Assert.Equal(ExitStatus.Refuted, report.Status);
        Assert.Matches(
            @"refuted +ip-engines +IP for hPlus from 2TSC, step 1: the simplex gives 00000, the minimum cut [-+0]{5}",
            text.ToString());

        string command = text.ToString().Split("to reproduce: ")[1].Replace("exact-cheeger", $"'{Tool.Executable}'");
        Assert.Contains("--seed 7", command);
        string output = Tool.RunProgram("bash", ["-c", command]).Output;
        Assert.Matches(@"5 vertices, 3 edges \(gset\)\s+confirmed +ip-engines .*\s+1 confirmed", output);
    }

    private static CheckResult Run(GraphAnalysis analysis, string name) =>
        CrossCheck.Run(analysis, [CrossCheck.Checks.Single(check => check.Name == name)], false)[0];

    private sealed class FaultyEngine(Graph graph, Engine broken, string fault)
        : GraphAnalysis(graph, OneThread), IInnerSolver
    {
        public sbyte[] Solve(InnerProblem problem, Work work) => SolverFaults[fault](problem, broken.NewSolver());

        protected override IInnerSolver NewSolver(Engine engine) => engine == broken ? this : base.NewSolver(engine);
    }

    private sealed class FaultyAnalysis(Graph graph, string fault) : GraphAnalysis(graph, OneThread)
    {
        public override int BipartiteComponents => fault == "nothing is bipartite" ? 0 : base.BipartiteComponents;

        public override TernaryCut Optimum(Quantity quantity, ExactMethod method = ExactMethod.Auto) =>
            (fault, quantity, method) switch
            {
                ("low hMax", Quantity.HMax, ExactMethod.Auto) => Cut(quantity, _ => 1),
                ("low hPlus", Quantity.HPlus, _) => Cut(quantity, _ => 1),
                ("high cheeger", Quantity.Cheeger, _) => Cut(quantity, vertex => vertex % 2 == 0 ? 1 : -1),
                _ => base.Optimum(quantity, method),
            };

        public override Spectrum Spectrum(SpectralOperator op)
        {
            var spectrum = base.Spectrum(op);
            var values = spectrum.Eigenvalues;
            return fault switch
            {
                "least eigenvalue lost" => spectrum with { Eigenvalues = [.. values.Skip(1)] },
                "eigenvalue repeated" => spectrum with { Eigenvalues = [values[0], .. values] },
                _ => spectrum,
            };
        }

        public override MinMaxEigenvalues MinMax(SpectralOperator op)
        {
            var minMax = base.MinMax(op);
            var c = minMax.Intervals;
            var low = c[1].Upper / 2;
            return (fault, op) switch
            {
                ("low c2", SpectralOperator.Signless) => WithSecond(new(low, low)),
                ("open c2", _) => WithSecond(new(0, c[1].Upper)),
                _ => minMax,
            };

            MinMaxEigenvalues WithSecond(Interval second) =>
                minMax with { Enclosure = new([c[0], second, .. c.Skip(2)]) };
        }

        public override bool IsEigenpair(SpectralOperator op, Rational mu, sbyte[] x) =>
            fault != "no eigenpairs"
            && (fault != "no ternary eigenpairs" || x.Any(entry => Math.Abs(entry) > 1))
            && base.IsEigenpair(op, mu, x);

        public override int CompareLambda(int k, Rational t) =>
            fault == "lambdas are 0" ? -t.Sign : base.CompareLambda(k, t);

        public override Interval Phi() => fault == "low phi" ? new(1, 1) : base.Phi();

        public override TernaryCut Rsc(Partition partition, Objective objective, Engine engine = Engine.Fast) =>
            fault == "poor RSC"
                ? Cut(Quantity.MaxCut, vertex => vertex == 0 ? 1 : -1)
                : base.Rsc(partition, objective, engine);

        private TernaryCut Cut(Quantity quantity, Func<int, int> side) =>
            TernaryCut.Of(Graph, quantity, [.. Enumerable.Range(0, Graph.VertexCount).Select(v => (sbyte)side(v))]);
    }
}
