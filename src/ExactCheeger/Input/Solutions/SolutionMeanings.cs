using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Input.Solutions;

/// <summary>One way to understand the numbers of a layout: an entry for each vertex.</summary>
internal sealed record Meaning(Layout Layout, Rational[] Entries);

/// <summary>
/// What the numbers of a solution may stand for: two sides coded as 0 and 1 or as 1 and 2, or a multiple of a ternary
/// vector. An assignment of a model has no such freedom: its entries are bits or spins.
/// </summary>
internal sealed class SolutionMeanings(SolutionSettings settings)
{
    /// <summary>Of the numbers as they are written or, if they have none, as they are within the tolerance.</summary>
    public List<Meaning> Of(List<Layout> candidates)
    {
        var fitting = candidates.FindAll(layout => layout.Numbers is not null);
        List<Meaning> asWritten = [.. fitting.SelectMany(Of)];
        return asWritten.Count > 0 ? asWritten : [.. fitting.Select(Snapped).OfType<Layout>().SelectMany(Of)];
    }

    private static int CountSizes(Rational[] numbers) =>
        numbers.Where(number => !number.IsZero).Select(Exact.Abs).Distinct().Count();

    private static Rational[] Signs(Rational[] numbers) =>
        Array.ConvertAll(numbers, number => new Rational(number.Numerator.Sign));

    private static Rational[]? SnappedCut(Rational[] numbers, Rational tolerance)
    {
        var snapped = Snapping.Within(numbers, tolerance);
        return CountSizes(snapped) == 1 ? Signs(snapped) : null;
    }

    private static Rational[]? SnappedAssignment(Rational[] numbers, Rational tolerance)
    {
        var nearest = Array.ConvertAll(numbers, Nearest);
        bool isClose = numbers.Zip(nearest).All(pair => Exact.Abs(pair.First - pair.Second) <= tolerance);
        return isClose ? nearest : null;

        static Rational Nearest(Rational number) => 2 * Exact.Abs(number) < 1 ? 0 : number.Numerator.Sign;
    }

    private IEnumerable<Meaning> Of(Layout layout)
    {
        var numbers = layout.Numbers!;
        var distinct = numbers.Distinct().ToArray();
        if (settings.Model is not null && !distinct.All(number => number.IsZero || Exact.Abs(number) == 1))
            yield break;

        bool zeroOne = !layout.AreSides && distinct.All(number => number.IsZero || number == 1);
        bool oneTwo = distinct.All(number => number == 1 || number == 2);
        var zero = MeaningOfZero();
        if ((zeroOne && zero != ZeroMeaning.Neither) || (oneTwo && settings.Quantity is not null))
        {
            yield return new(layout, Array.ConvertAll(numbers, number => new Rational(number == 1 ? 1 : -1)));
            if (oneTwo || zero == ZeroMeaning.Minus)
                yield break;
        }

        if (settings.Quantity is null)
            yield return new(layout, numbers);
        else if (CountSizes(distinct) <= 1)
            yield return new(layout, Signs(numbers));
    }

    private Layout? Snapped(Layout layout)
    {
        if (settings.Tolerance is not { } tolerance)
            return null;
        var sides = settings.Model is null
            ? SnappedCut(layout.Numbers!, tolerance)
            : SnappedAssignment(layout.Numbers!, tolerance);
        const string Warning = "its entries are snapped to the sides that they are within the tolerance of";
        return sides is null ? null : layout with { Numbers = sides, Warning = Warning };
    }

    private ZeroMeaning MeaningOfZero()
    {
        if (settings.Quantity?.AllowsZeros() == false)
            return ZeroMeaning.Minus;
        if (settings.Quantity is null && settings.Zero == ZeroMeaning.Unknown)
            return ZeroMeaning.Neither;
        return settings.Zero;
    }
}
