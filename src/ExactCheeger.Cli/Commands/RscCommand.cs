using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.RecursiveCut;

namespace ExactCheeger.Cli.Commands;

internal sealed class RscCommand : GraphCommand
{
    private readonly ChoiceOption<Partition> partition;
    private readonly ChoiceOption<Objective> objective;
    private readonly ChoiceOption<Engine> engine;

    public RscCommand()
        : base(
            "rsc",
            "Find a large cut by the recursive spectral cut.",
            "rsc karate --partition 2tsc --objective hPlus")
    {
        partition = Declare(Choices.Among(
            "--partition",
            "Each level's ternary cut: 2tsc is the best threshold cut of the top eigenvector, "
                + "ip improves that by the inverse power method, and opt is the proven optimum.",
            Enum.GetValues<Partition>(),
            Partitions.Name));
        objective = Declare(MethodOptions.Objective());
        engine = Declare(MethodOptions.Engine());
        Offer(new SvgFile());
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var method = partition.Read(arguments);
        var ratio = objective.Read(arguments);
        var solver = engine.Read(arguments);
        return (input, work) =>
        {
            var run = RecursiveSpectralCut.Run(input.Graph, method, ratio, solver.NewSolver(), work);
            if (!run.Converged)
                terminal.WarnNotConverged(input.Name);
            return new RscReport(run, TernaryCut.TryOf(input.Graph, Quantity.HMax, run.Cut.Vector));
        };
    }
}

internal sealed record RscReport(RecursiveCutRun Run, TernaryCut? Ratio) : IReport
{
    public ExitStatus Status => Run.Finished ? ExitStatus.Done : ExitStatus.Undecided;

    public TernaryCut MainCut => Ratio ?? Run.Cut;

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteCut("result", Ratio);
        json.WriteExact("cut", Run.Cut.Value);
        json.WriteNumber("levels", Run.Levels.Count);
        json.WriteObjects("levelCuts", Run.Levels, level =>
        {
            json.WriteValueAndApprox(level.Value);
            json.WriteStrings("plus", level.Plus);
            json.WriteStrings("minus", level.Minus);
            json.WriteNumber("vertices", level.VertexCount);
            json.WriteBoolean("placed", level.IsPlaced);
        });
        json.WriteBoolean("finished", Run.Finished);
        json.WriteBoolean("converged", Run.Converged);
    }

    public void WriteText(TextWriter text)
    {
        string standing = $"best found, in {Phrases.Count(Run.Levels.Count, "level")}";
        if (!Run.Finished)
            standing += "; a limit cut the algorithm short";
        var weight = Run.Cut.Value;
        text.WriteTable([
            ["cut", weight.ToText(), weight.Denominator.IsOne ? "" : Display.Decimal(weight), standing],
            Ratio is null
                ? ["ratio", "undefined: the graph has no edges"]
                : ["ratio", Ratio.Value.ToText(), Display.Decimal(Ratio.Value), Display.Sides(Ratio)],
        ]);
    }
}
