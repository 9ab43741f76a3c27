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
using ExactCheeger.Solving.Checkpoints;

namespace ExactCheeger.Cli.Commands;

internal sealed class ExactCommand : GraphCommand
{
    private readonly Option<Quantity[]?> quantity;
    private readonly ChoiceOption<ExactMethod> method;
    private readonly Option<string?> checkpoint, shard;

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
        checkpoint = DeclareText(
            "--checkpoint", "DIR", "Keep the work in this folder, and go on from what is there. Takes one graph.");
        shard = DeclareText(
            "--shard", "I/N", "With --checkpoint: work on the Ith of N shares of the open goals, counted from 0.");
        Offer(new CertificateFile(), new SvgFile("the witness of the first quantity in the results"));
    }

    protected override string? OptionForOneGraph(ParseResult arguments) =>
        arguments.GetValue(checkpoint) is null ? null : "--checkpoint keeps one search";

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var asked = arguments.GetValue(quantity) is { Length: > 0 } given ? given : Quantities.Constants;

        // One search finds both h_max and the maximum cut, so asking for either reports both.
        bool wantsCut = asked.Contains(Quantity.HMax) || asked.Contains(Quantity.MaxCut);
        var quantities = Array.FindAll(
            Enum.GetValues<Quantity>(),
            q => asked.Contains(q) || (wantsCut && q is Quantity.HMax or Quantity.MaxCut));
        var chosen = method.Read(arguments);
        var request = CheckpointOf(arguments, terminal);
        return (input, work) =>
        {
            if (input.Model is not null)
                ModelOptions.RequireObjective(input, arguments.GetValue(quantity));
            Quantity[] sought = input.Model is null ? quantities : [Quantity.MaxCut];
            var result = ExactSolver.Search(input.Graph, sought, work, request?.For(input.Model), chosen);
            IReport values = input.Model is { } model
                ? new ModelReport(new(model, result.Values[Quantity.MaxCut]!)) { NeedsProof = true }
                : new ExactReport(input.Graph, quantities, result.Values);
            bool areSeveral = sought.Count(each => each != Quantity.MaxCut) > 1;
            string remedies = request is not null ? "Run the same command again to go on."
                : chosen == ExactMethod.Plain ? "Raise --time-limit (0 for none), or leave out --method plain."
                : "Raise --time-limit (0 for none), or keep the work between runs with --checkpoint DIR."
                    + (areSeveral ? " One --quantity alone is proven sooner." : "");
            return new ProofReport(values, result, work, remedies);
        };
    }

    private CheckpointRequest? CheckpointOf(ParseResult arguments, Terminal terminal)
    {
        var share = arguments.GetValue(shard) is { } text ? Choices.Shard(text) : (Share?)null;
        return arguments.GetValue(checkpoint) switch
        {
            null when share is null => null,
            null => throw new UsageException("--shard needs --checkpoint, a folder that all shards can reach."),
            "" or "-" => throw new UsageException("--checkpoint takes the name of a folder."),
            _ when method.Read(arguments) == ExactMethod.Plain =>
                throw new UsageException("--method plain keeps no checkpoint; leave one of the two out."),
            _ when share is not null && arguments.GetValue<string?>("--certificate") is not null =>
                throw new UsageException("a shard has no whole proof; give --certificate to a run without --shard."),
            var folder => new(folder, terminal.Warn) { Shard = share },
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
