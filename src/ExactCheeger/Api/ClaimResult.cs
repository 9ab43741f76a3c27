using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger;

/// <summary>The verdict on a <see cref="CutClaim"/>.</summary>
public sealed class ClaimResult
{
    private readonly Judgement judgement;

    internal ClaimResult(Judgement judgement) => this.judgement = judgement;

    /// <summary>Confirmed or refuted by proof, or undecided within the limits.</summary>
    public Verdict Verdict => judgement.Verdict;

    /// <summary>
    /// What should have been claimed: the recount of the cut, or the optimum where only optimality fails. Null when
    /// unknown.
    /// </summary>
    public Rational? Actual => judgement.Actual;

    /// <summary>
    /// On a refutation, a cut that beats the claimed one or, without that, the best cut known. Otherwise null.
    /// </summary>
    public TernaryCut? Better => judgement.Model is null ? judgement.Better : null;

    /// <summary>
    /// For a claim about a model, the assignment that takes the place of <see cref="Better"/>: 0 or 1 for each bit, and
    /// −1 or 1 for each spin. Null where there is none, and for a claim about a graph.
    /// </summary>
    public IReadOnlyList<int>? BetterSolution => judgement.BetterOfModel?.Solution;

    /// <summary>
    /// For people: what was proven, and the likely slip where one explains the number. Its wording may change.
    /// </summary>
    public string Detail => judgement.Detail;

    /// <summary>The verdict and the detail.</summary>
    public override string ToString() => $"{Verdict}: {Detail}";
}
