using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Models;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Cli.Commands;

internal sealed class SearchCommand : GraphCommand
{
    private readonly Option<Quantity[]?> quantity;

    public SearchCommand()
        : base(
            "search",
            "Find good cuts by annealing: a fixed count of work, or until --time-limit.",
            "search random:500,0.02,1 --quantity hMax",
            timeLimitHelp: "Search each graph for this long; 0 for a fixed, reproducible count of work instead.",
            takesModels: true)
    {
        quantity = Declare(Choices.Quantities(
            "What to search for, with commas between; hMax and maxCut are one search. Default: all.",
            Quantities.ConstantsAndMaxCut));
        Offer(new SvgFile("the cut of the first quantity in the results"));
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var asked = arguments.GetValue(quantity) is { Length: > 0 } given ? given : Quantities.Constants;
        var shown = Array.FindAll(
            Quantities.Constants,
            q => asked.Contains(q) || (q == Quantity.HMax && asked.Contains(Quantity.MaxCut)));
        return (input, work) =>
        {
            var graph = input.Graph;
            if (input.Model is not { } model)
                return new SearchReport(graph, shown, LocalSearch.Run(graph, shown, work, SearchBudget.WholeTime));
            ModelOptions.RequireObjective(input, arguments.GetValue(quantity));
            return new ModelReport(ModelValue.Search(model, work, SearchBudget.WholeTime)) { ShowsBound = false };
        };
    }
}

internal sealed record SearchReport(Graph Graph, Quantity[] Quantities, SearchResult Result) : IReport
{
    public ExitStatus Status => ExitStatus.Done;

    public TernaryCut? MainCut => Result[Quantities[0]] ?? Result.MaxCut;

    public void WriteJson(Utf8JsonWriter json)
    {
        foreach (var quantity in Quantities)
            json.WriteCut(quantity.Name(), Result[quantity]);
        if (Quantities.Contains(Quantity.HMax))
            json.WriteExact("cut", Result.MaxCut.Value);
    }

    public void WriteText(TextWriter text)
    {
        var rows = Quantities.Select(Row);
        if (Quantities.Contains(Quantity.HMax))
            rows = rows.Append(["cut", Phrases.Number(Result.MaxCut.Value)]);
        text.WriteTable(rows);
    }

    private string[] Row(Quantity quantity) => Result[quantity] is { } cut
        ? [quantity.Name(), cut.Value.ToText(), Display.Decimal(cut.Value), "best found", Display.Sides(cut)]
        : [quantity.Name(), $"undefined: {quantity.WhyUndefinedOn(Graph)}"];
}
