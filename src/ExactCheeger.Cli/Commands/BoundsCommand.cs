using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Models;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Solving;

namespace ExactCheeger.Cli.Commands;

internal sealed class BoundsCommand : GraphCommand
{
    public BoundsCommand()
        : base(
            "bounds",
            "Enclose each constant in a proven interval, on graphs of any size.",
            "bounds karate",
            timeLimitHelp: "Narrow each graph's intervals until they close or the time is up; "
                + "0 for a fixed count of work instead.",
            takesModels: true) =>
        Offer(new CertificateFile(), new SvgFile("the witness for hPlus"));

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal) =>
        (input, work) => input.Model is { } model
            ? new ModelReport(ModelValue.Enclose(model, work))
            : new BoundsReport(input.Graph, ProvenBounds.Of(input.Graph, work));
}

internal sealed record BoundsReport(Graph Graph, ProvenBounds Bounds) : IReport
{
    private const int Places = 9;

    public ExitStatus Status => Bounds.IsComplete ? ExitStatus.Done : ExitStatus.Undecided;

    public TernaryCut? MainCut => Bounds.Witness(Quantity.HPlus) ?? Bounds.Witness(Quantity.MaxCut);

    public void WriteJson(Utf8JsonWriter json)
    {
        foreach (var (name, interval) in Bounds.Named)
            json.WriteInterval(name, interval);
        json.WriteBoolean("complete", Bounds.IsComplete);
        json.WriteStartObject("witnesses");
        foreach (var quantity in Quantities.Constants)
            json.WriteCut(quantity.Name(), Bounds.Witness(quantity));
        json.WriteEndObject();
    }

    public void WriteText(TextWriter text)
    {
        text.WriteTable(Bounds.Named.Select(Row));
        if (!Bounds.IsComplete)
        {
            text.WriteLine("  These intervals are proven, "
                + "but the time limit or the size of the Cholesky factor left them wider than usual.");
        }
    }

    private string[] Row((string Name, Interval? Interval) row) => row.Interval switch
    {
        null => [row.Name, $"undefined: {Quantity.HMax.WhyUndefinedOn(Graph)}"],
        { IsExact: true } exact => [row.Name, $"= {Phrases.Number(exact.Lower)}"],
        var interval => [row.Name, $"in {RoundedOutwards(interval)}"],
    };

    private static string RoundedOutwards(Interval interval)
    {
        string lower = Display.End(interval.Lower, isUpper: false, Places);
        string upper = Display.End(interval.Upper, isUpper: true, Places);
        return $"[{lower}, {upper}]";
    }
}
