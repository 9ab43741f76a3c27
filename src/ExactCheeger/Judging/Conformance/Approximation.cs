using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>How close a valid answer comes to the optimum, and whether that keeps a guarantee.</summary>
internal static class Approximation
{
    /// <summary>The confirmed result with its ratio, and with the verdict on <paramref name="minRatio"/>.</summary>
    public static CaseResult Rate(CaseResult result, ExactValue best, Rational? minRatio)
    {
        bool isMinimised = best.Quantity == Quantity.Cheeger;

        // A minimised model is rated as its negative, so that the minimum −10 and the answer −9 have the ratio 9/10.
        var model = result.Case.Model;
        int sign = model?.Convention.Sign ?? 1;
        var claimed = result.Reply.Claim!.Value?.Rescaled(Rational.Zero, sign);
        var recount = result.Judgement.Recount is { } counted ? sign * counted : (Rational?)null;
        var bestKnown = AsRated(best.Witness.Value);

        // A value without a cut counts as the optimum if it is a rounding of it.
        bool roundsToOptimum = best.Proven && claimed?.Admits(bestKnown) == true;
        var value = recount ?? (roundsToOptimum ? bestKnown : claimed!.Value);
        if (best.Proven)
            result = result with { Ratio = Ratio(value, bestKnown, isMinimised) };
        if (minRatio is not { } floor)
            return result;

        // A rounded value without a cut fails only if every number that it stands for does.
        var strongest = recount ?? (isMinimised ? claimed!.Least : claimed!.Greatest);
        if (KeepsFloorAgainst(AsRated(best.Bound)))
            return result;
        string answer = $"{(model is null ? best.Quantity.Name() : "the value")} {Phrases.Number(sign * value)}";
        string asked = $"the least ratio asked, {floor.ToDouble()}";
        if (KeepsFloorAgainst(bestKnown))
        {
            string open = $"{answer} is valid, but the optimum is not known well enough to compare it with {asked}";
            return result with { Judgement = result.Judgement with { Verdict = Verdict.Undecided, Finding = open } };
        }

        string rival = $"{(best.Proven ? "the optimum" : "the best cut known")}, {Phrases.Number(sign * bestKnown)}";
        string ratio = Ratio(value, bestKnown, isMinimised) is { } reached
            ? $"has the ratio {Phrases.Number(reached)} to"
            : "has no positive ratio to";
        var miss = result.Judgement with
        {
            Verdict = Verdict.Refuted,
            Finding = $"{answer} {ratio} {rival}; that is under {asked}",
            Better = best.Witness,
        };
        return result with { Fault = Fault.LowRatio, Judgement = miss };

        Rational AsRated(Rational cut) => model is null ? cut : (sign * model.ValueOfCut(cut)).Reduced();

        // The ratio without its division, so that an optimum of 0 is covered too.
        bool KeepsFloorAgainst(Rational optimum) => (isMinimised, optimum.Sign) switch
        {
            (true, _) => optimum >= (floor * strongest).Reduced(),
            (false, < 0) => optimum <= (floor * strongest).Reduced(),
            _ => strongest >= (floor * optimum).Reduced(),
        };
    }

    private static Rational? Ratio(Rational value, Rational best, bool isMinimised)
    {
        if (value == best)
            return Rational.One;

        // Only a constant term makes the best negative. Then both are costs, and the cost 4 has the ratio 1/2 to 2.
        if (best.Sign < 0 && value.Sign < 0)
            return (best / value).Reduced();
        var (numerator, denominator) = isMinimised ? (best, value) : (value, best);
        return denominator > 0 ? (numerator / denominator).Reduced() : (Rational?)null;
    }
}
