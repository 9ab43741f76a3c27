using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.MinMax;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The statements on the min-max eigenvalues, for each operator whose weights and size allow it.</summary>
internal static class MinMaxChecks
{
    /// <summary>Each cₖ is an eigenvalue. That can fail, since neither end is found by way of the spectrum.</summary>
    public static Outcome AreEigenvalues(GraphAnalysis analysis) => WithOperators(analysis, operators => Outcome.Unless(
        from op in operators
        from each in analysis.MinMax(op).Intervals.Index()
        where !analysis.Eigenvalues(op).Any(value => each.Item.Lower <= value && value <= each.Item.Upper)
        select $"the {op.Name()} c{each.Index + 1} is in {each.Item}, and no eigenvalue is",
        $"each is an eigenvalue, or its open interval holds one: {Names(operators)}"));

    /// <summary>c₁⁺ = 1 − h⁺, the same for ĥ⁺, and c₂ = h for Δ₁ on a connected graph.</summary>
    public static Outcome Constants(GraphAnalysis analysis) => WithOperators(analysis, operators =>
    {
        (SpectralOperator Operator, int K, Quantity Quantity)[] all =
        [
            (SpectralOperator.Signless, 1, Quantity.HPlus),
            (SpectralOperator.Modified, 1, Quantity.HHatPlus),
            (SpectralOperator.Laplacian, 2, Quantity.Cheeger),
        ];
        var statements = (
            from each in all
            where operators.Contains(each.Operator) && (each.K == 1 || analysis.Components == 1)
            let constant = analysis.Constant(each.Quantity)
            let expected = each.K == 1 ? 1 - constant : constant
            let interval = analysis.MinMax(each.Operator).Intervals[each.K - 1]
            let text = $"{each.Operator.Name()} c{each.K} = {(each.K == 1 ? "1 - " : "")}{each.Quantity.Name()}"
            let holds = AreEqual(interval, new(expected, expected)) ?? throw Open()
            select (Text: text, Holds: holds, Interval: interval)).ToArray();
        return Outcome.Unless(
            statements.Where(each => !each.Holds).Select(each => $"{each.Text} fails: it is in {each.Interval}"),
            string.Join(", ", statements.Select(each => each.Text)));
    });

    /// <summary>One zero for each component, and for the signless operators for each bipartite one.</summary>
    public static Outcome Zeros(GraphAnalysis analysis) => WithOperators(analysis, operators => Outcome.Unless(
        from op in operators
        let zeros = analysis.MinMax(op).Enclosure.Multiplicity(Rational.Zero) ?? throw Open()
        let expected = op == SpectralOperator.Laplacian ? analysis.Components : analysis.BipartiteComponents
        where zeros != expected
        select $"0 has the variational multiplicity {zeros} for the {op.Name()} operator, not {expected}",
        "one zero for each bipartite component, and for the laplacian operator one for each component"));

    /// <summary>Theorem 2.7, (a) against (c).</summary>
    public static Outcome Bipartite(GraphAnalysis analysis) => WithOperators(analysis, _ =>
    {
        var plus = analysis.MinMax(SpectralOperator.Signless).Intervals;
        var plain = analysis.MinMax(SpectralOperator.Laplacian).Intervals;
        bool?[] equal = [.. plus.Zip(plain, AreEqual)];
        bool agree = !equal.Contains(false);
        if (agree && equal.Contains(null))
            throw Open();
        bool bipartite = analysis.BipartiteComponents == analysis.Components;
        return Outcome.All(
            $"the graph is {(bipartite ? "" : "not ")}bipartite, and the values {(agree ? "agree" : "differ")}",
            ("the min-max eigenvalues agree iff the graph is bipartite", agree == bipartite));
    });

    public static Outcome Verified(GraphAnalysis analysis) => WithOperators(analysis, operators =>
    {
        var certificate = new CertificateWriter(analysis.Graph);
        foreach (var op in operators)
            certificate.AddMinMax(analysis.MinMax(op));
        return AlgorithmChecks.Verified(certificate, analysis);
    });

    private static Outcome WithOperators(GraphAnalysis analysis, Func<SpectralOperator[], Outcome> decide)
    {
        var graph = analysis.Graph;
        if (MinMaxEigenvalues.WhyTooLarge(graph, SpectralOperator.Signless) is { } reason)
            return Outcome.NotApplicable(reason);
        return decide(Array.FindAll(
            Enum.GetValues<SpectralOperator>(),
            op => op.WhyUndefinedOn(graph) is null && MinMaxEigenvalues.WhyTooLarge(graph, op) is null));
    }

    // Whether the numbers in two intervals are equal; null if the intervals do not tell.
    private static bool? AreEqual(Interval a, Interval b)
    {
        if (a.Upper < b.Lower || b.Upper < a.Lower)
            return false;
        return a.IsExact && b.IsExact ? true : null;
    }

    private static UndecidedException Open() => new("the interval of a min-max eigenvalue is open");

    private static string Names(SpectralOperator[] operators) => string.Join(", ", operators.Select(op => op.Name()));
}
