using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>
/// The statements that tie the constants to λ₂, λₙ and φ. Each is decided by comparing an eigenvalue with rationals.
/// </summary>
internal static class Inequalities
{
    // Each step doubles the digits of the square root, so the last has some hundreds.
    private const int NewtonSteps = 9;

    /// <summary>
    /// Theorem 1.1, with f(t) = (λₙ − t)/(1 + λₙ − 2t). Once λₙ ≥ 2ĥ⁺ ≥ 2h⁺, both denominators are at least 1.
    /// </summary>
    public static Outcome Chain(GraphAnalysis analysis)
    {
        var hMax = analysis.Constant(Quantity.HMax);
        var h = analysis.Constant(Quantity.HPlus);
        var hHat = analysis.Constant(Quantity.HHatPlus);

        // ĥ⁺ ≤ f(h⁺) is λₙ·(1 − ĥ⁺) ≥ excess. The last two links, f(h⁺) ≤ f(ĥ⁺) ≤ λₙ/2, are (ĥ⁺ − h⁺)(λₙ − 1) ≥ 0 and
        // (λₙ − 2ĥ⁺)(λₙ − 1) ≥ 0, which the other links imply.
        var excess = hHat + h - (2 * hHat * h);
        return Outcome.All(
            $"hMax {hMax.ToText()}, hPlus {h.ToText()}, hHatPlus {hHat.ToText()}",
            ("1/2 <= hMax", 2 * hMax >= 1),
            ("hMax <= hPlus", hMax <= h),
            ("hPlus <= hHatPlus", h <= hHat),
            ("hHatPlus <= lambdaMax/2", analysis.CompareLambdaMax(2 * hHat) >= 0),
            ("lambdaMax <= 2", analysis.CompareLambdaMax(2) <= 0),
            ("hHatPlus <= (lambdaMax - hPlus)/(1 + lambdaMax - 2 hPlus)",
                hHat == 1 ? excess <= 0 : analysis.CompareLambdaMax(excess / (1 - hHat)) >= 0));
    }

    /// <summary>λ₂/2 ≤ h ≤ √(2λ₂).</summary>
    public static Outcome Cheeger(GraphAnalysis analysis)
    {
        var h = analysis.Constant(Quantity.Cheeger);
        return Outcome.All(
            $"cheeger {h.ToText()} against lambda2",
            ("lambda2/2 <= cheeger", analysis.CompareLambda(2, 2 * h) <= 0),
            ("cheeger <= sqrt(2 lambda2)", analysis.CompareLambda(2, h * h / 2) >= 0));
    }

    /// <summary>
    /// 1 − √(λₙ(2 − λₙ)) ≤ h ≤ λₙ/2 for h⁺ and ĥ⁺. Since λₙ ≥ 1, the left half says λₙ ≤ 1 + √(h(2 − h)).
    /// </summary>
    public static Outcome DualCheeger(GraphAnalysis analysis)
    {
        foreach (var quantity in new[] { Quantity.HPlus, Quantity.HHatPlus })
        {
            var h = analysis.Constant(quantity);
            string name = $"{quantity.Name()} {h.ToText()}";
            if (analysis.CompareLambdaMax(2 * h) < 0)
                return Outcome.Refuted($"{name} is above lambdaMax/2");
            if (!IsAtMostOnePlusRoot(analysis, h * (2 - h)))
                return Outcome.Refuted($"{name} is below 1 - sqrt(lambdaMax (2 - lambdaMax))");
        }

        return Outcome.Confirmed("hPlus and hHatPlus against lambdaMax");
    }

    /// <summary>Proposition 2.4, but for μ₁, which <see cref="SpectrumChecks.ZeroEigenvalue"/> checks.</summary>
    public static Outcome EqualityCases(GraphAnalysis analysis)
    {
        var hMax = analysis.Constant(Quantity.HMax);
        var h = analysis.Constant(Quantity.HPlus);
        var hHat = analysis.Constant(Quantity.HHatPlus);
        bool bipartite = analysis.BipartiteComponents > 0;
        bool connected = analysis.Components == 1;
        return Outcome.All(
            $"{(bipartite ? "a" : "no")} bipartite component; hPlus {h.ToText()}, hHatPlus {hHat.ToText()}",
            ("hPlus = 1 iff a component is bipartite", (h == 1) == bipartite),
            ("hHatPlus = 1 iff a component is bipartite", (hHat == 1) == bipartite),
            ("lambdaMax = 2 iff a component is bipartite", (analysis.CompareLambdaMax(2) == 0) == bipartite),
            ("hMax = 1 iff the connected graph is bipartite", !connected || (hMax == 1) == bipartite),
            ("all three constants equal lambdaMax/2 or none",
                !connected || (IsTight(hMax) == IsTight(h) && IsTight(h) == IsTight(hHat))));

        bool IsTight(Rational constant) => analysis.CompareLambdaMax(2 * constant) == 0;
    }

    /// <summary>Remark 2.5: h_max ≤ φ/2.</summary>
    public static Outcome SemidefiniteBound(GraphAnalysis analysis)
    {
        var twice = 2 * analysis.Constant(Quantity.HMax);
        var phi = analysis.Phi();
        if (twice > phi.Upper)
            return Outcome.Refuted($"2 hMax is {twice.ToText()}, above phi in {phi}");
        string values = $"hMax {(twice / 2).ToDecimalText(6)} <= phi/2 {(phi.Lower / 2).ToDecimalText(6)}";
        if (twice <= phi.Lower)
            return Outcome.Confirmed(values);
        throw new UndecidedException($"2 hMax lies inside the enclosure {phi} of phi");
    }

    /// <summary>
    /// The claim in the proof of Theorem 2.7. The eigenspace of 0 is where I⁺ vanishes, which is the kernel of 2D − L.
    /// </summary>
    public static Outcome ZeroMultiplicity(GraphAnalysis analysis)
    {
        int count = analysis.BipartiteComponents;
        int below = analysis.Order - count;
        return Outcome.All(
            $"bipartite components: {count}",
            ("the eigenspace of 0 has a dimension for each", count == 0 || analysis.CompareLambda(below + 1, 2) == 0),
            ("the eigenspace of 0 has no further dimension", analysis.CompareLambda(below, 2) < 0));
    }

    // Whether λₙ ≤ 1 + √square. Newton's iterates stay above the root, and square divided by each stays below it.
    private static bool IsAtMostOnePlusRoot(GraphAnalysis analysis, Rational square)
    {
        var above = Rational.One;
        for (int step = 0; step < NewtonSteps; step++)
        {
            var below = square / above;
            if (analysis.CompareLambdaMax(1 + below) <= 0)
                return true;
            if (analysis.CompareLambdaMax(1 + above) > 0)
                return false;
            above = ((above + below) / 2).Reduced();
        }

        throw new UndecidedException($"lambdaMax is too near 1 + sqrt({square.ToText()}) to tell");
    }
}
