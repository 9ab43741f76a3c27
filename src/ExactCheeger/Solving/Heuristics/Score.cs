namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Dinkelbach's form of a ratio: numerator − r·denominator, which is positive exactly for the vectors that beat r. For
/// both objectives it is Σ (InsideReward·|w|·|xᵢxⱼ| − w·xᵢxⱼ) − NormPenalty·‖x‖. On ±1 vectors only the term w·xᵢxⱼ
/// varies, so the default score serves for cuts.
/// </summary>
internal readonly record struct Score(double InsideReward, double NormPenalty)
{
    public static Score Beating(double ratio, Objective objective) =>
        objective == Objective.HPlus ? new(1, ratio) : new((2 * ratio) - 1, (2 * ratio) - 1);

    /// <summary>The term of one edge whose ends have the given product.</summary>
    public double OfEdge(double weight, int product) =>
        (InsideReward * Math.Abs(weight * product)) - (weight * product);
}

/// <summary>The sums, in doubles, from which both ratios of a ternary vector follow.</summary>
/// <param name="Norm">‖x‖.</param>
/// <param name="Inside">Σ |w|·|xᵢxⱼ|.</param>
/// <param name="Agreement">Σ w·xᵢxⱼ.</param>
internal readonly record struct RoughTally(double Norm, double Inside, double Agreement)
{
    /// <summary>With one more vertex, whose <see cref="SearchGraph.Around"/> is given.</summary>
    public RoughTally With(int side, double degree, (double Field, double Placed) around) =>
        new(Norm + degree, Inside + around.Placed, Agreement + (side * around.Field));

    public double Ratio(Objective objective) => objective == Objective.HPlus
        ? (Inside - Agreement) / Norm
        : (Norm - Inside - Agreement) / (2 * (Norm - Inside));
}
