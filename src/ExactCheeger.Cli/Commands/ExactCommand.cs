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
using ExactCheeger.Solving;

namespace ExactCheeger.Cli.Commands;

internal sealed class ExactCommand : GraphCommand
{
    private readonly Option<Quantity[]?> quantity;
    private readonly ChoiceOption<ExactMethod> method;

    public ExactCommand()
        : base(
            "exact",
            "Prove the constants of a graph, each with a witness.",
            "exact karate --quantity hMax,cheeger",
            defaultSeconds: 60,
            takesModels: true)
    {
        quantity = Declare(Choices.Quantities(
            "What to compute, with commas between; hMax and maxCut come together. Default: all but cheeger.",
            Enum.GetValues<Quantity>()));
        method = Declare(Choices.One(
            "--method",
            "auto chooses among the fast methods; plain visits every vector, "
                + "which takes minutes from about 18 vertices.",
            ("auto", ExactMethod.Auto),
            ("plain", ExactMethod.Plain)));
        Offer(new CertificateFile(), new SvgFile("the witness of the first quantity in the results"));
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var asked = arguments.GetValue(quantity) is { Length: > 0 } given ? given : Quantities.Constants;

        // One search finds both h_max and the maximum cut, so asking for either reports both.
        bool wantsCut = asked.Contains(Quantity.HMax) || asked.Contains(Quantity.MaxCut);
        var quantities = Array.FindAll(
            Enum.GetValues<Quantity>(),
            q => asked.Contains(q) || (wantsCut && q is Quantity.HMax or Quantity.MaxCut));
        var chosen = method.Read(arguments);
        return (input, work) =>
        {
            var graph = input.Graph;
            if (input.Model is not { } model)
                return new ExactReport(graph, quantities, ExactSolver.Solve(graph, quantities, work, chosen));
            ModelOptions.RequireObjective(input, arguments.GetValue(quantity));
            return new ModelReport(ModelValue.Solve(model, work, chosen)) { NeedsProof = true };
        };
    }
}

internal sealed record ExactReport(
    Graph Graph, Quantity[] Quantities, IReadOnlyDictionary<Quantity, ExactValue?> Values) : IReport
{
    public ExitStatus Status =>
        Values.Values.All(value => value is null || value.Proven) ? ExitStatus.Done : ExitStatus.Undecided;

    public TernaryCut? MainCut =>
        Quantities.Select(quantity => Values[quantity]?.Witness).FirstOrDefault(cut => cut is not null);

    public void WriteJson(Utf8JsonWriter json)
    {
        foreach (var quantity in Quantities)
        {
            var value = Values[quantity];
            if (quantity == Quantity.MaxCut)
            {
                json.WriteExact("maxCut", value!.Witness.Value);
                json.WriteExact("maxCutBound", value.Bound);
                continue;
            }

            json.WriteCut(quantity.Name(), value?.Witness, () =>
            {
                json.WriteBoolean("proven", value!.Proven);
                json.WriteExact("bound", value.Bound);
            });
        }
    }

    public void WriteText(TextWriter text) => text.WriteTable(Quantities.Select(Row));

    private string[] Row(Quantity quantity)
    {
        if (Values[quantity] is not { } value)
            return [quantity.Name(), $"undefined: {quantity.WhyUndefinedOn(Graph)}"];
        bool isUpper = quantity != Quantity.Cheeger;
        string relation = isUpper ? "<=" : ">=";
        string standing = value.Proven
            ? "proven"
            : $"best found; proven {relation} {Display.End(value.Bound, isUpper)}";
        var found = value.Witness.Value;
        return quantity == Quantity.MaxCut
            ? [quantity.Name(), found.ToText(), found.Denominator.IsOne ? "" : Display.Decimal(found), standing]
            : [quantity.Name(), found.ToText(), Display.Decimal(found), standing, Display.Sides(value.Witness)];
    }
}
