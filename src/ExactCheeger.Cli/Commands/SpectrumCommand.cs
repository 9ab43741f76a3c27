using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.MinMax;
using Rationals;

namespace ExactCheeger.Cli.Commands;

internal sealed class SpectrumCommand : GraphCommand
{
    private readonly ChoiceOption<SpectralOperator> op;
    private readonly Option<bool> minMax;

    public SpectrumCommand()
        : base(
            "spectrum",
            "List all eigenvalues of a 1-Laplacian, each with an eigenvector.",
            "spectrum petersen --operator modified",
            defaultSeconds: 60)
    {
        op = Declare(Choices.Among(
            "--operator",
            "The signless 1-Laplacian, its modified form, or the 1-Laplacian, which takes no negative weights.",
            Enum.GetValues<SpectralOperator>(),
            SpectralOperators.Name));
        minMax = DeclareFlag(
            "--min-max",
            $"Also enclose the min-max eigenvalues. Up to {MinMaxEigenvalues.MostVertices(SpectralOperator.Signless)} "
            + $"vertices, or {MinMaxEigenvalues.MostVertices(SpectralOperator.Modified)} for the modified operator.");
        Offer(new CertificateFile());
    }

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        var chosen = op.Read(arguments);
        bool wantsMinMax = arguments.GetValue(minMax);
        return (input, work) =>
        {
            var graph = input.Graph;
            if (chosen.WhyUndefinedOn(graph) is { } why)
            {
                throw Refusal(
                    $"--operator {chosen.Name()} is undefined: {why}. Use another operator, or --unweighted.");
            }

            if (wantsMinMax && MinMaxEigenvalues.WhyTooLarge(graph, chosen) is { } excess)
                throw Refusal($"{excess}. Leave out --min-max.");
            var spectrum = Spectrum.Of(graph, chosen, work);
            var enclosed = wantsMinMax ? MinMaxEigenvalues.Of(graph, chosen, work) : null;
            return new SpectrumReport(graph, chosen, spectrum, enclosed);

            InputException Refusal(string cause) => new(input.Name, null, cause);
        };
    }
}

internal sealed record SpectrumReport(
    Graph Graph, SpectralOperator Operator, Spectrum Spectrum, MinMaxEigenvalues? MinMax) : IReport
{
    public ExitStatus Status => Spectrum.IsComplete && WhyOpen is null ? ExitStatus.Done : ExitStatus.Undecided;

    private string? WhyIncomplete => Spectrum switch
    {
        { IsComplete: true } => null,
        { LargestComponent: var size } when size > Spectrum.MostVertices =>
            $"a component has {size} vertices, and the search takes at most {Spectrum.MostVertices}",
        _ => "the search was stopped before its end",
    };

    private string? WhyOpen => MinMax switch
    {
        null or { Enclosure.IsClosed: true } => null,
        { WasStopped: true } => "the search was stopped before its end",
        _ => "no labelling was found that meets the upper end",
    };

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("operator", Operator.Name());
        json.WriteBoolean("complete", Spectrum.IsComplete);
        json.WriteString("detail", WhyIncomplete);
        json.WriteObjects("eigenvalues", Spectrum.Eigenvalues, found =>
        {
            json.WriteValueAndApprox(found.Value);
            json.WriteStrings("plus", LabelsAt(found.Vector, 1));
            json.WriteStrings("minus", LabelsAt(found.Vector, -1));
            if (MinMax is not null)
                WriteMultiplicity(json, MinMax.Enclosure.Multiplicity(found.Value));
        });
        json.WriteExact("smallestGap", Spectrum.SmallestGap);
        json.WriteExact("gapBound", Spectrum.GapBound);
        json.WriteNumber("zeroMultiplicity", Spectrum.ZeroMultiplicity);
        if (MinMax is null)
            return;
        json.WriteObjects("minMax", MinMax.Intervals, interval =>
        {
            json.WriteExact("lower", interval.Lower);
            json.WriteExact("upper", interval.Upper);
        });
        json.WriteString("minMaxDetail", WhyOpen);
    }

    public void WriteText(TextWriter text)
    {
        string count = Phrases.Count(Spectrum.Eigenvalues.Count, "eigenvalue");
        string standing = WhyIncomplete is { } reason ? $" found; incomplete, since {reason}" : ", complete";
        text.WriteLine($"  {Operator.Name()} spectrum: {count}{standing}");
        text.WriteTable(Spectrum.Eigenvalues.Select(Row));
        if (Spectrum is { SmallestGap: { } gap, GapBound: { } bound })
        {
            string name = Spectrum.IsComplete ? "smallest gap" : "smallest gap found";
            text.WriteLine($"  {name}: {Phrases.Number(gap)}; Lemma 2.2 bounds it below by {bound.ToText()}");
        }

        text.WriteLine($"  multiplicity of 0: {Spectrum.ZeroMultiplicity}");
        if (MinMax is not { Intervals.Count: > 0 })
            return;
        text.WriteLine($"  min-max eigenvalues c1 to c{MinMax.Intervals.Count}: {MinMax.Enclosure}");
        if (WhyOpen is { } cause)
            text.WriteLine($"  an interval is open, since {cause}");
    }

    private static void WriteMultiplicity(Utf8JsonWriter json, int? multiplicity)
    {
        json.WritePropertyName("variationalMultiplicity");
        if (multiplicity is { } count)
            json.WriteNumberValue(count);
        else
            json.WriteNullValue();
    }

    private static string Mark(Enclosure enclosure, Rational value)
    {
        int[] proven = enclosure.Proven(value);
        int[] possible = enclosure.Possible(value);
        string names = string.Join(" = ", proven.Select(k => $"c{k}"));
        return (proven.Length, possible.Length) switch
        {
            (0, 0) => "not min-max",
            (0, 1) => $"may be c{possible[0]}",
            (0, _) => $"may be c{possible[0]} to c{possible[^1]}",
            (_, 0) => $"{names}, multiplicity {proven.Length}",
            _ => $"{names}, multiplicity {proven.Length} to {proven.Length + possible.Length}",
        };
    }

    private string[] Row(Eigenvalue found)
    {
        string[] mark = MinMax is null ? [] : [Mark(MinMax.Enclosure, found.Value)];
        return [found.Value.ToText(), Display.Decimal(found.Value), .. mark, Sides(found.Vector)];
    }

    private IEnumerable<string> LabelsAt(sbyte[] vector, int side) =>
        Graph.Labels.Where((_, vertex) => vector[vertex] == side);

    private string Sides(sbyte[] vector) => Display.Sides(TernaryCut.Of(Graph, Quantity.HPlus, vector));
}
