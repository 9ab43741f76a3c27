using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Paper.Eigenpairs;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The statements on the eigenpairs of the 1-Laplacians.</summary>
internal static class SpectrumChecks
{
    private static readonly SpectralOperator[] Signless = [SpectralOperator.Signless, SpectralOperator.Modified];

    /// <summary>Theorem 1.2.</summary>
    public static Outcome LeastEigenvalue(GraphAnalysis analysis) => Outcome.Unless(
        from objective in GraphAnalysis.Objectives
        let least = analysis.Eigenvalues(objective.ToOperator())[0]
        let constant = analysis.Constant(objective.ToQuantity())
        where least != 1 - constant
        select $"the least {objective.ToOperator().Name()} eigenvalue is {least.ToText()}, "
            + $"and {objective.Name()} is {constant.ToText()}",
        "the least eigenvalues are 1 - hPlus and 1 - hHatPlus");

    /// <summary>The half of Theorem 1.2 that needs no spectrum.</summary>
    public static Outcome OptimumIsEigenpair(GraphAnalysis analysis) => Outcome.Unless(
        from objective in GraphAnalysis.Objectives
        let cut = analysis.Optimum(objective.ToQuantity())
        where !analysis.IsEigenpair(objective.ToOperator(), 1 - cut.Value, cut.Vector)
        select $"the optimal cut {Phrases.Signs(cut.Vector)} for {objective.Name()} is no eigenvector",
        "the optimal cuts are eigenvectors");

    /// <summary>h = μ₂. On a connected graph μ₁ = 0 is simple, so μ₂ is the second distinct eigenvalue.</summary>
    public static Outcome CheegerEquality(GraphAnalysis analysis)
    {
        var h = analysis.Constant(Quantity.Cheeger);
        var values = analysis.Eigenvalues(SpectralOperator.Laplacian);
        return Outcome.All(
            $"cheeger {h.ToText()}; the spectrum starts {string.Join(", ", values.Take(2).Select(Exact.ToText))}",
            ("cheeger = mu2", values is [{ IsZero: true }, var second, ..] && second == h));
    }

    /// <summary>Lemma 2.2 (2) and (5), on a sample of eigenvectors.</summary>
    public static Outcome Ternarisation(GraphAnalysis analysis)
    {
        var pairs = (
            from op in Signless
            from pair in analysis.NonTernaryEigenpairs(op)
            select (Operator: op, pair.Value, pair.Vector)).ToArray();
        return Sampled(
            pairs.Length,
            from pair in pairs
            where !analysis.IsEigenpair(pair.Operator, pair.Value, AtLeast(pair.Vector, 1))
            select $"({string.Join(',', pair.Vector)}) is a {pair.Operator.Name()} eigenvector "
                + $"for {pair.Value.ToText()}, and its signs are not");
    }

    /// <summary>Proposition 2.6, on a sample: the corners of each eigenvector's cell, and a point inside it.</summary>
    public static Outcome ClosedCells(GraphAnalysis analysis)
    {
        var pairs = analysis.NonTernaryEigenpairs(SpectralOperator.Signless);
        return Sampled(
            pairs.Count,
            from pair in pairs
            let levels = pair.Vector.Where(entry => entry != 0).Select(Math.Abs).Distinct()
            let corners = levels.Select(level => AtLeast(pair.Vector, level))
            from y in corners.Append(Array.ConvertAll(pair.Vector, entry => (sbyte)(entry * Math.Abs(entry))))
            where !analysis.IsEigenpair(SpectralOperator.Signless, pair.Value, y)
            select $"({string.Join(',', pair.Vector)}) is an eigenvector for {pair.Value.ToText()}, "
                + $"and ({string.Join(',', y)}) is not");
    }

    /// <summary>
    /// Lemma 2.2 (1), (3), (4) and (6). For unit weights 2/vol(V)² is at least the paper's 2/(n²(n − 1)²).
    /// </summary>
    public static Outcome Gaps(GraphAnalysis analysis)
    {
        var bound = Exact.Ratio(2, analysis.Graph.Volume * analysis.Graph.Volume);
        var misvalued =
            from op in Signless
            from pair in analysis.Spectrum(op).Eigenvalues
            where Eigenpair.Quotient(analysis.Graph, op, pair.Vector) != pair.Value
            select $"the {op.Name()} eigenvalue {pair.Value.ToText()} "
                + $"is not the quotient of {Phrases.Signs(pair.Vector)}";
        var crowded =
            from op in Signless
            let values = analysis.Eigenvalues(op)
            from pair in values.Zip(values.Skip(1))
            where pair.Second - pair.First < bound
            select $"the {op.Name()} eigenvalues {pair.First.ToText()} and {pair.Second.ToText()} "
                + $"are closer than {bound.ToText()}";
        return Outcome.Unless(
            crowded.Concat(misvalued),
            $"each eigenvalue is its vector's quotient, and no gap is below {bound.ToText()}");
    }

    /// <summary>The eigenvalues in Proposition 2.4, and the multiplicity that <c>spectrum</c> reports.</summary>
    public static Outcome ZeroEigenvalue(GraphAnalysis analysis) => Outcome.Unless(
        from op in Signless
        let least = analysis.Eigenvalues(op)[0]
        let multiplicity = analysis.Spectrum(op).ZeroMultiplicity
        where least.IsZero != (analysis.BipartiteComponents > 0) || multiplicity != analysis.BipartiteComponents
        select $"the least {op.Name()} eigenvalue is {least.ToText()} and 0 has multiplicity {multiplicity}, "
            + $"with {analysis.BipartiteComponents} bipartite components",
        analysis.BipartiteComponents > 0
            ? "a bipartite component, and 0 is an eigenvalue"
            : "no bipartite component, and 0 is no eigenvalue");

    /// <summary>Theorem 2.7 (b), on the sets of eigenvalues and the multiplicity of 0.</summary>
    public static Outcome BipartiteSpectra(GraphAnalysis analysis)
    {
        var plus = SpectralOperator.Signless;
        var plain = SpectralOperator.Laplacian;
        bool bipartite = analysis.BipartiteComponents == analysis.Components;
        bool coincide = analysis.Eigenvalues(plus).SequenceEqual(analysis.Eigenvalues(plain))
            && analysis.Spectrum(plus).ZeroMultiplicity == analysis.Spectrum(plain).ZeroMultiplicity;
        return Outcome.All(
            $"the graph is {(bipartite ? "" : "not ")}bipartite, and the spectra {(coincide ? "coincide" : "differ")}",
            ("the spectra coincide iff the graph is bipartite", coincide == bipartite));
    }

    private static Outcome Sampled(int count, IEnumerable<string> failures) => count == 0
        ? Outcome.NotApplicable("the sample holds only ternary eigenvectors")
        : Outcome.Unless(failures, $"it holds on {count} eigenvectors that are not ternary");

    // The signs of the entries that are at least this large.
    private static sbyte[] AtLeast(sbyte[] x, int level) =>
        Array.ConvertAll(x, entry => (sbyte)(Math.Abs(entry) >= level ? Math.Sign(entry) : 0));
}
