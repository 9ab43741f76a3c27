namespace ExactCheeger.Solving;

/// <summary>
/// Effort is a count of work, scaled to about a nanosecond of one core. Unlike time, it is the same in every run and
/// for any number of threads, so plans that are made from it keep results reproducible.
/// </summary>
internal static class Effort
{
    public const double PerSecond = 1e9;

    /// <summary>What any code costs the first time that it runs, since it is compiled then.</summary>
    public const double FirstUse = 0.08 * PerSecond;

    /// <summary>
    /// A search that is forecast to take more, some millions of years, is not worth beginning. The margin is that wide
    /// because forecasts of large trees are off by many powers of ten.
    /// </summary>
    public const double Horizon = 1e23;

    /// <summary>The effort for a tree whose number of goals is 2 to a power. It stays finite.</summary>
    public static double OfTree(double perGoal, double depth) => perGoal * Math.Pow(2, Math.Clamp(depth, 0, 900));
}
