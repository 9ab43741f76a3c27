using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Paper.Eigenpairs;

namespace ExactCheeger.Cli.Commands;

internal sealed class SpectrumCommand : GraphCommand
{
    private readonly Option<SpectralOperator> op;

    public SpectrumCommand()
        : base(
            "spectrum",
            "List all eigenvalues of a 1-Laplacian, each with an eigenvector.",
            "spectrum petersen --operator modified",
            defaultSeconds: 60)
    {
        op = Declare(Choices.Among(
            "--operator",
            "The signless 1-Laplacian, its modified form, or the 1-Laplacian.",
            Enum.GetValues<SpectralOperator>(),
            SpectralOperators.Name));
        Offer(new CertificateFile());
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var chosen = arguments.GetValue(op);
        return (input, work) =>
        {
            if (chosen.WhyUndefinedOn(input.Graph) is not { } reason)
                return new SpectrumReport(input.Graph, chosen, Spectrum.Of(input.Graph, chosen, work));
            string cause = $"--operator {chosen.Name()} is undefined: {reason}. Use another operator, or --unweighted.";
            throw new InputException(input.Name, null, cause);
        };
    }
}

internal sealed record SpectrumReport(Graph Graph, SpectralOperator Operator, Spectrum Spectrum) : IReport
{
    public ExitStatus Status => Spectrum.IsComplete ? ExitStatus.Done : ExitStatus.Undecided;

    private string? WhyIncomplete => Spectrum switch
    {
        { IsComplete: true } => null,
        { LargestComponent: var size } when size > Spectrum.MostVertices =>
            $"a component has {size} vertices, and the search takes at most {Spectrum.MostVertices}",
        _ => "the search was stopped before its end",
    };

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("operator", Operator.Name());
        json.WriteBoolean("complete", Spectrum.IsComplete);
        json.WriteString("detail", WhyIncomplete);
        json.WriteStartArray("eigenvalues");
        foreach (var (value, vector) in Spectrum.Eigenvalues)
        {
            json.WriteStartObject();
            json.WriteExact("value", value);
            json.WriteNumber("approx", value.ToDouble());
            json.WriteStrings("plus", LabelsAt(vector, 1));
            json.WriteStrings("minus", LabelsAt(vector, -1));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteExact("smallestGap", Spectrum.SmallestGap);
        json.WriteExact("gapBound", Spectrum.GapBound);
        json.WriteNumber("zeroMultiplicity", Spectrum.ZeroMultiplicity);
    }

    public void WriteText(TextWriter text)
    {
        string count = Phrases.Count(Spectrum.Eigenvalues.Count, "eigenvalue");
        string standing = WhyIncomplete is { } reason ? $" found; incomplete, since {reason}" : ", complete";
        text.WriteLine($"  {Operator.Name()} spectrum: {count}{standing}");
        text.WriteTable(Spectrum.Eigenvalues.Select(found =>
            new[] { found.Value.ToText(), Display.Decimal(found.Value), Sides(found.Vector) }));
        if (Spectrum is { SmallestGap: { } gap, GapBound: { } bound })
        {
            string name = Spectrum.IsComplete ? "smallest gap" : "smallest gap found";
            text.WriteLine($"  {name}: {Phrases.Number(gap)}; Lemma 2.2 bounds it below by {bound.ToText()}");
        }

        text.WriteLine($"  multiplicity of 0: {Spectrum.ZeroMultiplicity}");
    }

    private IEnumerable<string> LabelsAt(sbyte[] vector, int side) =>
        Graph.Labels.Where((_, vertex) => vector[vertex] == side);

    private string Sides(sbyte[] vector) => Display.Sides(TernaryCut.Of(Graph, Quantity.HPlus, vector));
}
