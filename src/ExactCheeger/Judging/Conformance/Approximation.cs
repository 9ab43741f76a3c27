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
        var claimed = result.Reply.Claim!.Value;
        var recount = result.Judgement.Recount;
        var value = recount ?? (best.Proven && claimed!.Admits(best.Value) ? best.Value : claimed!.Value);
        if (best.Proven)
            result = result with { Ratio = Ratio(value, best.Value, isMinimised) };
        if (minRatio is not { } floor)
            return result;

        // A rounded value without a cut fails only if every number that it stands for does.
        var strongest = recount ?? (isMinimised ? claimed!.Least : claimed!.Greatest);
        if (Keeps(best.Bound))
            return result;
        string answer = $"{best.Quantity.Name()} {Phrases.Number(value)}";
        string asked = $"the least ratio asked, {floor.ToDouble()}";
        if (Keeps(best.Witness.Value))
        {
            string open = $"{answer} is valid, but the optimum is not known well enough to compare it with {asked}";
            return result with { Judgement = result.Judgement with { Verdict = Verdict.Undecided, Finding = open } };
        }

        string rival = $"{(best.Proven ? "the optimum" : "the best cut known")}, {Phrases.Number(best.Witness.Value)}";
        string ratio = Ratio(value, best.Witness.Value, isMinimised) is { } reached
            ? $"has the ratio {Phrases.Number(reached)} to"
            : "has no positive ratio to";
        var miss = result.Judgement with
        {
            Verdict = Verdict.Refuted,
            Finding = $"{answer} {ratio} {rival}; that is under {asked}",
            Better = best.Witness,
        };
        return result with { Fault = Fault.LowRatio, Judgement = miss };

        // Without a division, so that an optimum of 0 is covered too.
        bool Keeps(Rational optimum) => isMinimised
            ? optimum >= (floor * strongest).Reduced()
            : strongest >= (floor * optimum).Reduced();
    }

    private static Rational? Ratio(Rational value, Rational best, bool isMinimised)
    {
        if (value == best)
            return Rational.One;
        var (numerator, denominator) = isMinimised ? (best, value) : (value, best);
        return denominator > 0 ? (numerator / denominator).Reduced() : (Rational?)null;
    }
}
