using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The statements that tie the constants to λ₂, λₙ and φ. Each is decided by comparing an eigenvalue with rationals.</summary>
internal static class Inequalities
{
    // Each step doubles the digits of the square root, so the last has some hundreds.
    private const int NewtonSteps = 9;

    /// <summary>Theorem 1.1, with f(t) = (λₙ − t)/(1 + λₙ − 2t). Once λₙ ≥ 2ĥ⁺ ≥ 2h⁺, both denominators are at least 1.</summary>
    public static Outcome Chain(Facts facts)
    {
        var (hMax, h, hHat) = (facts.Constant(Quantity.HMax), facts.Constant(Quantity.HPlus), facts.Constant(Quantity.HHatPlus));

        // ĥ⁺ ≤ f(h⁺) is λₙ·(1 − ĥ⁺) ≥ excess. The last two links, f(h⁺) ≤ f(ĥ⁺) ≤ λₙ/2, are (ĥ⁺ − h⁺)(λₙ − 1) ≥ 0 and
        // (λₙ − 2ĥ⁺)(λₙ − 1) ≥ 0, which the other links imply.
        var excess = hHat + h - (2 * hHat * h);
        return Outcome.All(
            $"hMax {hMax.ToText()}, hPlus {h.ToText()}, hHatPlus {hHat.ToText()}",
            ("1/2 <= hMax", 2 * hMax >= 1),
            ("hMax <= hPlus", hMax <= h),
            ("hPlus <= hHatPlus", h <= hHat),
            ("hHatPlus <= lambdaMax/2", facts.CompareLambdaMax(2 * hHat) >= 0),
            ("lambdaMax <= 2", facts.CompareLambdaMax(2) <= 0),
            ("hHatPlus <= (lambdaMax - hPlus)/(1 + lambdaMax - 2 hPlus)",
                hHat == 1 ? excess <= 0 : facts.CompareLambdaMax(excess / (1 - hHat)) >= 0));
    }

    /// <summary>λ₂/2 ≤ h ≤ √(2λ₂).</summary>
    public static Outcome Cheeger(Facts facts)
    {
        var h = facts.Constant(Quantity.Cheeger);
        return Outcome.All(
            $"cheeger {h.ToText()} against lambda2",
            ("lambda2/2 <= cheeger", facts.CompareLambda(2, 2 * h) <= 0),
            ("cheeger <= sqrt(2 lambda2)", facts.CompareLambda(2, h * h / 2) >= 0));
    }

    /// <summary>1 − √(λₙ(2 − λₙ)) ≤ h ≤ λₙ/2 for h⁺ and ĥ⁺. Since λₙ ≥ 1, the left half says λₙ ≤ 1 + √(h(2 − h)).</summary>
    public static Outcome DualCheeger(Facts facts)
    {
        foreach (var quantity in new[] { Quantity.HPlus, Quantity.HHatPlus })
        {
            var h = facts.Constant(quantity);
            string name = $"{quantity.Name()} {h.ToText()}";
            if (facts.CompareLambdaMax(2 * h) < 0)
                return Outcome.Refuted($"{name} is above lambdaMax/2");
            if (!IsAtMostOnePlusRoot(facts, h * (2 - h)))
                return Outcome.Refuted($"{name} is below 1 - sqrt(lambdaMax (2 - lambdaMax))");
        }

        return Outcome.Confirmed("hPlus and hHatPlus against lambdaMax");
    }

    /// <summary>Proposition 2.4 without its eigenvalues μ₁, which <see cref="SpectrumChecks.ZeroEigenvalue"/> has.</summary>
    public static Outcome EqualityCases(Facts facts)
    {
        var (hMax, h, hHat) = (facts.Constant(Quantity.HMax), facts.Constant(Quantity.HPlus), facts.Constant(Quantity.HHatPlus));
        bool bipartite = facts.BipartiteComponents > 0, connected = facts.Components == 1;
        return Outcome.All(
            $"{(bipartite ? "a" : "no")} bipartite component; hPlus {h.ToText()}, hHatPlus {hHat.ToText()}",
            ("hPlus = 1 iff a component is bipartite", (h == 1) == bipartite),
            ("hHatPlus = 1 iff a component is bipartite", (hHat == 1) == bipartite),
            ("lambdaMax = 2 iff a component is bipartite", (facts.CompareLambdaMax(2) == 0) == bipartite),
            ("hMax = 1 iff the connected graph is bipartite", !connected || (hMax == 1) == bipartite),
            ("all three constants equal lambdaMax/2 or none", !connected || (IsTight(hMax) == IsTight(h) && IsTight(h) == IsTight(hHat))));

        bool IsTight(Rational constant) => facts.CompareLambdaMax(2 * constant) == 0;
    }

    /// <summary>Remark 2.5: h_max ≤ φ/2.</summary>
    public static Outcome SemidefiniteBound(Facts facts)
    {
        var (twice, phi) = (2 * facts.Constant(Quantity.HMax), facts.Phi());
        string values = $"hMax {(twice / 2).ToDecimalText(6)} <= phi/2 {(phi.Lower / 2).ToDecimalText(6)}";
        return twice > phi.Upper ? Outcome.Refuted($"2 hMax is {twice.ToText()}, above phi in {phi}")
            : twice <= phi.Lower ? Outcome.Confirmed(values)
            : throw new UndecidedException($"2 hMax lies inside the enclosure {phi} of phi");
    }

    /// <summary>The claim in the proof of Theorem 2.7. The eigenspace of 0 is where I⁺ vanishes, and that is the kernel of 2D − L.</summary>
    public static Outcome ZeroMultiplicity(Facts facts)
    {
        int count = facts.BipartiteComponents, below = facts.Order - count;
        return Outcome.All(
            $"bipartite components: {count}",
            ("the eigenspace of 0 has a dimension for each", count == 0 || facts.CompareLambda(below + 1, 2) == 0),
            ("the eigenspace of 0 has no further dimension", facts.CompareLambda(below, 2) < 0));
    }

    // Newton's iterates stay above √square, so square over each stays below it.
    private static bool IsAtMostOnePlusRoot(Facts facts, Rational square)
    {
        var above = Rational.One;
        for (int step = 0; step < NewtonSteps; step++)
        {
            var below = square / above;
            if (facts.CompareLambdaMax(1 + below) <= 0)
                return true;
            if (facts.CompareLambdaMax(1 + above) > 0)
                return false;
            above = ((above + below) / 2).Reduced();
        }

        throw new UndecidedException($"lambdaMax is too near 1 + sqrt({square.ToText()}) to tell");
    }
}
