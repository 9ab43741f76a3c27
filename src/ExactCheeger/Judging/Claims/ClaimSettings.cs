using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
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
    public ReadSettings Graphs { get; init; } = new();

    /// <summary>
    /// How solutions are read. Their quantity is taken from <see cref="Subject"/>, and their warnings go where those of
    /// <see cref="Graphs"/> do.
    /// </summary>
    public SolutionSettings Solutions { get; init; } = new(null);

    /// <summary>When null, a value without a solution is the optimum, and a solution need not be optimal.</summary>
    public bool? IsOptimal { get; init; }

    public Rational? Tolerance { get; init; }

    /// <summary>Without a <paramref name="value"/>, the one that the solution's own text states is claimed.</summary>
    /// <exception cref="InputException">A text cannot be read, or there is nothing to check.</exception>
    public Claim Read(GraphInput input, Place place, string? value, (string Text, string Source)? solution)
    {
        if (input.Model is not null && Subject.Quantity != Quantity.MaxCut)
            throw place.Error(ModelSettings.OnlyObjective);
        var solutionSettings = Solutions with
        {
            Quantity = Subject.Quantity,
            Tolerance = Tolerance,
            Model = input.Model,
            Warn = Graphs.Warn,
        };
        var read = solution is var (text, source)
            ? SolutionReader.Parse(text, source, input.Graph, solutionSettings)
            : null;
        if (read is null && value is null)
            throw place.Error("a claim needs a value or a solution");
        if (read is not null && IsOptimal == true && Subject.Operator is not null)
        {
            throw place.Error("an eigenpair is not optimal or otherwise; "
                + "for the least eigenvalue, check 1 minus it as hPlus or hHatPlus");
        }

        ClaimedValue? claimed = null;
        if (value is null)
        {
            place = new(solution!.Value.Source, null);
            value = StatedValue(read!, place);
        }

        if (value is not null && !ClaimedValue.TryParse(value, Tolerance, out claimed, out string? problem))
            throw place.Error($"the value {problem}");
        return new(Subject, claimed, read, IsOptimal ?? read?.IsStatedOptimal ?? true) { Tolerance = Tolerance };
    }

    private string? StatedValue(Solution solution, Place place)
    {
        if (solution.StatedValues is [var first, var second, ..])
        {
            throw place.Error($"it states both {Phrases.Quote(first)} and {Phrases.Quote(second)} as its value; "
                + "give the one to check as --value");
        }

        if (solution.ValuePassedOver is { } remark)
            Graphs.Warn($"{place}: {remark}");
        return solution.StatedValues.SingleOrDefault();
    }
}
