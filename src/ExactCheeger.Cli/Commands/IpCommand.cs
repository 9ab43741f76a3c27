using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.Theorems;
using Rationals;

namespace ExactCheeger.Cli.Commands;

internal sealed class IpCommand : GraphCommand
{
    private readonly ChoiceOption<Objective> objective;
    private readonly ChoiceOption<Engine> engine;
    private readonly ChoiceOption<string> ball;
    private readonly Option<string?> start;

    public IpCommand()
        : base(
            "ip",
            "Run the threshold cut and then the inverse power method, to a proven eigenpair.",
            "ip karate --objective hPlus --engine exact")
    {
        objective = Declare(MethodOptions.Objective());
        engine = Declare(MethodOptions.Engine());
        ball = Declare(Choices.One(
            "--ball",
            "Where each step minimises: linf is the cube; l2 is Algorithm 1 as printed, on --engine fast only.",
            ("linf", "linf"),
            ("l2", "l2")));
        start = DeclareText(
            "--start", "FILE", "The vector to threshold, with a number for each vertex. Default: the top eigenvector.");
        Offer(new CertificateFile(), new SvgFile());
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var ratio = objective.Read(arguments);
        var solver = engine.Read(arguments);
        bool isEuclidean = ball.Read(arguments) == "l2";
        string? startPath = arguments.GetValue(start);
        if (isEuclidean && solver == Engine.Exact)
            throw new UsageException("--ball l2 has irrational iterates, so it runs on --engine fast only.");
        return (input, work) =>
        {
            var graph = input.Graph;
            if (graph.EdgeCount == 0)
                return new IpReport(ratio, null, null, Converged: true);
            var top = startPath is null ? TopEigenvector.Of(graph, work) : null;
            if (top is { Converged: false })
                terminal.WarnNotConverged(input.Name);
            var threshold = top is null
                ? ThresholdCut.Of(graph, ratio, ReadStart(startPath!, graph, Settings()))
                : ThresholdCut.Of(graph, ratio, top.Entries);
            var simplex = solver == Engine.Exact ? new StepRecorder(solver.NewSolver()) : null;
            var run = isEuclidean
                ? InversePowerMethod.RunEuclidean(graph, threshold, work)
                : InversePowerMethod.Run(graph, threshold, simplex ?? solver.NewSolver(), work);
            var decision = Decide(graph, ratio, run, work);
            return new IpReport(ratio, run, decision, top?.Converged ?? true) { SimplexSteps = simplex?.Steps ?? [] };
        };

        ReadSettings Settings() => InputOptions.Settings(arguments, terminal);
    }

    private static Rational[] ReadStart(string path, Graph graph, ReadSettings settings)
    {
        var x = SolutionReader.ReadVector(path, graph, settings);
        return Enumerable.Range(0, x.Length).Any(i => !x[i].IsZero && !graph.Adjacency.IsIsolated(i))
            ? x
            : throw new InputException(path, null, "a start vector must be non-zero at some vertex that has an edge.");
    }

    private static EigenpairDecision? Decide(Graph graph, Objective objective, InversePowerRun run, Work work)
    {
        try
        {
            return run.Finished
                ? Eigenpair.Decide(graph, objective.ToOperator(), run.Lambda, run.Result.Vector, work)
                : null;
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            return null;
        }
    }
}

/// <param name="Objective">The ratio that was maximised.</param>
/// <param name="Run">Null for a graph without edges.</param>
/// <param name="Decision">Whether the result is an eigenvector; null when the work was stopped first.</param>
/// <param name="Converged">Whether the Lanczos method converged.</param>
internal sealed record IpReport(Objective Objective, InversePowerRun? Run, EigenpairDecision? Decision, bool Converged)
    : IReport
{
    /// <summary>The linear programs of <c>--engine exact</c>, for the certificate.</summary>
    public IReadOnlyList<Step> SimplexSteps { get; init; } = [];

    public ExitStatus Status =>
        Run is null || Decision is { IsEigenpair: true } ? ExitStatus.Done : ExitStatus.Undecided;

    public TernaryCut? MainCut => Run?.Result;

    private Rational? Eigenvalue => Decision is { IsEigenpair: true } ? Run?.Lambda : null;

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("objective", Objective.Name());
        json.WriteCut("threshold", Run?.Threshold);
        json.WriteCut("result", Run?.Result);
        json.WriteExact("eigenvalue", Eigenvalue);
        json.WriteStrings("trace", Run?.Trace.Select(lambda => lambda.ToText()) ?? []);
        json.WriteBoolean("converged", Converged);
    }

    public void WriteText(TextWriter text)
    {
        if (Run is null)
        {
            text.WriteTable([[Objective.Name(), "undefined: the graph has no edges"]]);
            return;
        }

        string standing = Decision switch
        {
            null => "undecided: stopped at a limit",
            { IsEigenpair: true } => "proven eigenvalue",
            _ => "not an eigenvalue at this cut",
        };
        string steps = Phrases.Count(Run.Trace.Count - 1, "step");
        text.WriteTable([
            Row("threshold", Run.Threshold.Value, "2TSC"),
            Row("result", Run.Result.Value, $"best found for {Objective.Name()}, after {steps}"),
            Row("lambda", Run.Lambda, standing),
        ]);
        text.WriteTable([[Display.Sides(Run.Result)]]);

        static string[] Row(string name, Rational value, string remark) =>
            [name, value.ToText(), Display.Decimal(value), remark];
    }
}
