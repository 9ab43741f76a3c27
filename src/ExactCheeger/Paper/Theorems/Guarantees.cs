using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The worst-case guarantees of the recursive spectral cut.</summary>
internal static class Guarantees
{
    /// <summary>Theorem 4.1: with h_max = 1 − ε, OPT-RSC cuts at least 1 − ε + ε·ln 2ε of the weight.</summary>
    public static Outcome OptimalPartitions(GraphAnalysis analysis)
    {
        var hMax = analysis.Constant(Quantity.HMax);
        return Judge(analysis, "OPT-RSC", Partition.Optimal, hMax, (_, value) =>
            ("1 - e + e ln 2e", ReachesLogarithmicBound(value, 1 - hMax)));
    }

    /// <summary>The ratios that the paper quotes for 2TSC-RSC: Trevisan's for h⁺, and Soto's for ĥ⁺.</summary>
    public static Outcome ThresholdPartitions(GraphAnalysis analysis)
    {
        var hMax = analysis.Constant(Quantity.HMax);
        return Judge(analysis, "2TSC-RSC", Partition.Threshold, hMax, (objective, value) =>
        {
            int thousandths = objective == Objective.HPlus ? 531 : 614;
            return ($"0.{thousandths} hMax", 1000 * value >= thousandths * hMax);
        });
    }

    /// <summary>
    /// Whether value ≥ 1 − ε + ε·ln 2ε, for ε in [0, ½]. That is e^q ≤ 1/(2ε) with q = (1 − ε − value)/ε.
    /// </summary>
    public static bool ReachesLogarithmicBound(Rational value, Rational epsilon)
    {
        if (value >= 1 - epsilon || epsilon.IsZero)
            return value >= 1 - epsilon;
        var q = ((1 - epsilon - value) / epsilon).Reduced();
        var limit = (1 / (2 * epsilon)).Reduced();

        // The partial sums of the series of e^q lie below it. Once each term is at most half the one before, the rest
        // is at most the last term. e^q is irrational, so this enclosure excludes the limit in the end.
        var sum = Rational.One;
        var term = Rational.One;
        for (int k = 1; sum <= limit; k++)
        {
            if (2 * q <= k && sum + term <= limit)
                return true;
            term = (term * q / k).Reduced();
            sum = (sum + term).Reduced();
        }

        return false;
    }

    private static Outcome Judge(
        GraphAnalysis analysis, string name, Partition partition, Rational hMax,
        Func<Objective, Rational, (string Bound, bool Holds)> judge)
    {
        var values = Array.ConvertAll(
            GraphAnalysis.Objectives, objective => analysis.Rsc(partition, objective).As(Quantity.HMax).Value);
        return Outcome.Unless(
            from run in GraphAnalysis.Objectives.Zip(values)
            let verdict = judge(run.First, run.Second)
            where !verdict.Holds
            select $"{name} for {run.First.Name()} cuts {run.Second.ToText()}, below {verdict.Bound}; "
                + $"hMax is {hMax.ToText()}",
            $"{name} cuts {values[0].ToText()} and {values[1].ToText()}; hMax is {hMax.ToText()}");
    }
}
