namespace ExactCheeger.Solving;

/// <summary>One round of the <see cref="Planner"/>.</summary>
/// <param name="Allowance">The effort that each quantity may have had by the end of the round.</param>
/// <param name="Reach">A tree that is forecast to take more than this is out of reach.</param>
/// <param name="IsLast">Whether no round follows.</param>
internal readonly record struct Round(double Allowance, double Reach, bool IsLast)
{
    private const double FirstAllowance = 0.1 * Effort.PerSecond;
    private const double Growth = 1.25;

    // A time limit changes the plan only where a forecast is this many times as long, as forecasts are rough.
    private const double ForecastMargin = 1000;

    public Round Next => this with { Allowance = Growth * Allowance };

    /// <summary>The first round for a caller who wants a proof, and has this long.</summary>
    public static Round ForProof(double seconds) =>
        new(FirstAllowance, Math.Min(Effort.Horizon, ForecastMargin * seconds * Effort.PerSecond), IsLast: false);

    /// <summary>The first round for a caller who wants the narrowest interval that this time allows.</summary>
    public static Round ForInterval(double seconds) => new(FirstAllowance, seconds * Effort.PerSecond, IsLast: false);

    /// <summary>A single round, in which each quantity gets this effort.</summary>
    public static Round Only(double effort) => new(effort, effort, IsLast: true);
}
