using System.Globalization;

namespace ExactCheeger.Solving;

/// <summary>How long a search has worked and will probably go on, in seconds of one core. It decides nothing.</summary>
/// <param name="Done">With the work of earlier runs, if there is a checkpoint.</param>
/// <param name="Left">Infinite if there is no telling.</param>
internal readonly record struct Outlook(double Done, double Left)
{
    // The truth is within this factor of the estimate on most runs, once a tenth of the work is done.
    private const double Spread = 3;

    private static readonly (double Seconds, string Name)[] Units =
        [(365.25 * 86_400, "years"), (86_400, "days"), (3600, "h"), (60, "min"), (1, "s")];

    public bool IsKnown => Left * Effort.PerSecond <= Effort.Horizon;

    public double Lower => Left / Spread;

    public double Upper => Left * Spread;

    /// <summary>Such as <c>20 s to 3 min</c>.</summary>
    public string Range => $"{Spelt(Lower)} to {Spelt(Upper)}";

    public static Outlook operator +(Outlook a, Outlook b) => new(a.Done + b.Done, a.Left + b.Left);

    /// <summary>For a progress line.</summary>
    public override string ToString() => IsKnown
        ? $"about {(int)(100 * Done / (Done + Left + double.Epsilon))}% done, {Range} of one core left"
        : "no end in sight";

    private static string Spelt(double seconds)
    {
        var (size, name) = Units.FirstOrDefault(unit => seconds >= 2 * unit.Seconds, Units[^1]);
        double count = Math.Max(1, Math.Round(seconds / size));
        double lastPlace = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return string.Create(CultureInfo.InvariantCulture, $"{Math.Round(count / lastPlace) * lastPlace:N0} {name}");
    }
}
