using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Samples;
using ExactCheeger.Input.Solutions;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>Where a piece of text came from, for errors.</summary>
internal readonly record struct Place(string Source, long? Line)
{
    public InputException Error(string cause) => new(Source, Line, cause);

    public override string ToString() => Line is null ? Source : $"{Source}:{Line}";
}

/// <summary>How text becomes a claim.</summary>
/// <param name="Subject">What the value is.</param>
internal sealed record ClaimSettings(Subject Subject)
{
    /// <summary>Ends the warning about numbers that are not used.</summary>
    public const string UncheckedValue = "if one is the value, it is not checked";

    public ReadSettings Graphs { get; init; } = new();

    /// <summary>
    /// How solutions are read. Their quantity is taken from <see cref="Subject"/>, and their warnings go where those of
    /// <see cref="Graphs"/> do.
    /// </summary>
    public SolutionSettings Solutions { get; init; } = new(null);

    /// <summary>When null, a value without a solution is the optimum, and a solution need not be optimal.</summary>
    public bool? IsOptimal { get; init; }

    public Rational? Tolerance { get; init; }

    /// <exception cref="InputException">The input is a model, and the subject is not its objective.</exception>
    public SolutionSettings SolutionsOf(GraphInput input, Place place) =>
        input.Model is not null && Subject.Quantity != Quantity.MaxCut
            ? throw place.Error(ModelSettings.OnlyObjective)
            : Solutions with
            {
                Quantity = Subject.Quantity,
                Tolerance = Tolerance,
                Model = input.Model,
                Warn = Graphs.Warn,
            };

    /// <summary>
    /// The value claimed is the first there is of <paramref name="value"/>, one among the <paramref name="columns"/>
    /// of a claims file, and one that the solution's own text states.
    /// </summary>
    /// <exception cref="InputException">A text cannot be read, or there is nothing to check.</exception>
    public Claim Read(
        GraphInput input,
        Place place,
        string? value,
        (string Text, string Source)? solution,
        IEnumerable<(string Name, string Text)>? columns = null)
    {
        var reading = SolutionsOf(input, place);
        var read = solution is var (text, source) ? ReadSolution(text, source, input.Graph, reading) : null;
        if (read is not null && IsOptimal == true && Subject.Operator is not null)
        {
            throw place.Error("an eigenpair is not optimal or otherwise; "
                + "for the least eigenvalue, check 1 minus it as hPlus or hHatPlus");
        }

        var recount = read is null ? null : Witnesses.ValueOf(input.Graph, reading, read.Signs());
        var inColumns = (columns ?? []).Select(column => StatedValue.OfField(column.Name, column.Text, reading));
        value ??= Choose(inColumns.OfType<StatedValue>(), input.Graph, recount, place);
        if (read is null && value is null)
            throw place.Error("a claim needs a value or a solution");
        if (value is null)
        {
            place = new(solution!.Value.Source, null);
            value = Choose(read!.StatedValues, input.Graph, recount, place);
            if (read.ValuePassedOver is { } reason)
                Graphs.Warn($"{place}: {reason}");
        }

        var claimed = value is null ? null : ReadValue(value, place);
        read?.OtherNumbers?.Warn(
            new(solution!.Value.Source, Graphs),
            $"{UncheckedValue}; give it as --value",
            number => number == claimed?.Value || number == recount);
        return new(Subject, claimed, read, IsOptimal ?? read?.IsStatedOptimal ?? true) { Tolerance = Tolerance };
    }

    /// <exception cref="InputException">The text is no number.</exception>
    public ClaimedValue ReadValue(string text, Place place) =>
        ClaimedValue.TryParse(text, Tolerance, out var claimed, out string? problem)
            ? claimed
            : throw place.Error($"the value {problem}");

    private static Solution ReadSolution(string text, string source, Graph graph, SolutionSettings settings) =>
        SampleFile.Describe(text, graph, settings) is { } samples
            ? throw new InputException(source, null, $"this is {samples}, not one solution; judge it with --samples")
            : SolutionReader.Parse(text, source, graph, settings);

    // Null if it is not clear which number is the value, since checking the wrong one would refute a true claim. The
    // warning about unused numbers then names those that are not the recount.
    private string? Choose(IEnumerable<StatedValue> stated, Graph graph, Rational? recount, Place place)
    {
        var clearest = stated
            .Where(value => !value.IsCost || !MayBeEnergy(ReadValue(value.Text, place)))
            .GroupBy(value => value.IsCertain ? 0 : value.IsCost ? 2 : 1)
            .MinBy(equallyClear => equallyClear.Key);
        StatedValue[] different = [.. clearest?.DistinctBy(value => ReadValue(value.Text, place).Value) ?? []];
        if (different is [{ IsCertain: true } first, var second, ..])
        {
            throw place.Error($"it states both {Phrases.Quote(first.Text)} and {Phrases.Quote(second.Text)} "
                + "as its value; give the one to check as --value");
        }

        return different is [var only] ? only.Text : null;

        // Without a solution the cost is an optimum, and no maximum cut is negative.
        bool MayBeEnergy(ClaimedValue cost) => recount is { } cut
            ? !cost.Admits(cut) && CutEnergy.All.Any(energy => cost.Admits(energy.Of(graph, cut)))
            : cost.Value.Reduced().Sign < 0;
    }
}
