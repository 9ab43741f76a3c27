using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Input.Solutions;

/// <summary>Removes floating-point error from a vector whose entries are meant to take few absolute values.</summary>
internal static class Snapping
{
    /// <summary>
    /// The vector with nearly equal absolute values made equal, and those near 0 made 0. No entry moves by more than
    /// the tolerance.
    /// </summary>
    public static Rational[] Within(Rational[] x, Rational tolerance)
    {
        Rational[] sizes = [.. x.Select(Exact.Abs).Distinct().OrderDescending()];

        // A vector may have any scale. One that the tolerance would swallow is measured against its largest entry.
        if (sizes is [var largest, ..] && largest <= 10 * tolerance)
            tolerance *= Exact.Min(largest, 1);

        Dictionary<Rational, Rational> snapped = [];
        for (int first = 0; first < sizes.Length && sizes[first] > tolerance;)
        {
            var least = sizes[first] - (2 * tolerance);
            int end = first + 1;
            while (end < sizes.Length && sizes[end] >= least && sizes[end] > tolerance)
                end++;
            var middle = (sizes[first] + sizes[end - 1]) / 2;
            for (; first < end; first++)
                snapped[sizes[first]] = middle;
        }

        return Array.ConvertAll(x, Snap);

        Rational Snap(Rational entry) =>
            (entry.Reduced().Sign * snapped.GetValueOrDefault(Exact.Abs(entry), Rational.Zero)).Reduced();
    }
}
