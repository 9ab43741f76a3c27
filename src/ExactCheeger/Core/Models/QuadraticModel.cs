using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;
using static ExactCheeger.Core.Execution.Arguments;

namespace ExactCheeger;

/// <summary>
/// An immutable QUBO or Ising model: the objective C + Σ cᵢᵢvᵢ + Σ cᵢⱼvᵢvⱼ over i &lt; j, with exact coefficients.
/// </summary>
/// <remarks>
/// It is solved as a maximum cut with one more vertex, the reference. A bit is 1 on the other side than the reference,
/// and a spin is 1 on its side.
/// </remarks>
public sealed partial class QuadraticModel
{
    private const string ReferenceLabel = "(reference)";

    /// <param name="listed">
    /// The coefficients as they are listed. An edge to the last vertex, the reference, is a linear term.
    /// </param>
    /// <param name="convention">What they mean.</param>
    internal QuadraticModel(Graph listed, ModelConvention convention)
    {
        Listed = listed;
        Convention = convention;
        Labels = new VertexLabels(listed.VertexCount - 1, variable => listed.Labels[variable]);
    }

    /// <summary>Whether the variables are bits or spins.</summary>
    public ModelKind Kind => Convention.Kind;

    /// <summary>Whether the objective is minimised or maximised.</summary>
    public Sense Sense => Convention.Sense;

    /// <summary>The number of variables, which count from 0.</summary>
    public int VariableCount => Labels.Count;

    /// <summary>The name of each variable: as its file spelt it, or else its number.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>
    /// The terms of the objective, sorted, with <c>I ≤ J</c> and no zero coefficient. One with <c>I == J</c> is linear.
    /// A pair that a file counts twice has its coefficient doubled here.
    /// </summary>
    public IEnumerable<(int I, int J, Rational Coefficient)> Terms => ListedTerms.Select(term =>
        term.I == term.J ? term : term with { Coefficient = (Convention.PairFactor * term.Coefficient).Reduced() });

    /// <summary>The constant term C. It is part of every value, bound and certificate.</summary>
    public Rational Offset => Convention.Offset;

    internal ModelConvention Convention { get; }

    internal Graph Listed { get; }

    /// <summary>The file lists each pair in both orders, so no option makes it count once.</summary>
    internal bool IsSymmetricListing { get; init; }

    internal IEnumerable<(int I, int J, Rational Coefficient)> ListedTerms => Listed.Edges
        .Select(edge => (I: edge.U, J: edge.V == Reference ? edge.U : edge.V, edge.Weight))
        .OrderBy(term => (term.I, term.J));

    internal int PairCount => Listed.Heads.Count(head => head != Reference);

    /// <summary>The graph whose maximum cut is the optimum, as <see cref="ValueOfCut"/> converts it.</summary>
    internal Graph Graph => field ??= Translate();

    /// <summary>What the objective gains for each unit of the cut. Its sign is that of the sense.</summary>
    internal int Slope => Convention.Sign * (Kind == ModelKind.Qubo ? 1 : 2);

    /// <summary>The objective where nothing is cut.</summary>
    internal Rational ValueUncut => Kind == ModelKind.Qubo ? Offset : (Offset + SumOfTerms.Value).Reduced();

    private int Reference => VariableCount;

    private Lazy<Rational> SumOfTerms => field ??= new(() => Sum(Terms.Select(term => term.Coefficient)));

    /// <summary>
    /// A model on the variables 0 to <paramref name="variableCount"/> − 1, by default to be minimised. Terms on the
    /// same pair, in either order, are added up. A term with <c>I == J</c> is linear.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The count is negative, a term has no such variable, or its coefficient is NaN.
    /// </exception>
    public static QuadraticModel FromTerms(
        ModelKind kind,
        int variableCount,
        IEnumerable<(int I, int J, Rational Coefficient)> terms,
        Sense sense = Sense.Min)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variableCount);
        ArgumentNullException.ThrowIfNull(terms);
        Known(kind);
        Known(sense);
        Dictionary<(int U, int V), Rational> sums = [];
        foreach (var (i, j, coefficient) in terms)
        {
            if ((uint)i >= (uint)variableCount || (uint)j >= (uint)variableCount || coefficient.Denominator.IsZero)
            {
                throw new ArgumentException(
                    $"The term ({i}, {j}) needs variables from 0 to {variableCount - 1}, and a number.", nameof(terms));
            }

            var pair = i == j ? (i, variableCount) : (Math.Min(i, j), Math.Max(i, j));
            sums[pair] = (sums.GetValueOrDefault(pair, Rational.Zero) + coefficient).Reduced();
        }

        var listed = Graph.FromWeightedEdges(variableCount + 1, sums.Select(sum => (sum.Key.U, sum.Key.V, sum.Value)));
        return new(listed.WithLabels(WithReference(VertexLabels.Numbered(variableCount, 0))), new(kind, sense, false));
    }

    /// <summary>The same terms with this constant term, in place of the present one.</summary>
    /// <exception cref="ArgumentException">The offset is NaN.</exception>
    public QuadraticModel WithOffset(Rational offset) => offset.Denominator.IsZero
        ? throw new ArgumentException("The offset must be a number.", nameof(offset))
        : new(Listed, Convention with { Offset = offset }) { IsSymmetricListing = IsSymmetricListing };

    /// <summary>The exact objective of an assignment: 0 or 1 for each bit, and −1 or 1 for each spin.</summary>
    /// <exception cref="ArgumentException">The assignment has another length, or another entry.</exception>
    public Rational Evaluate(IReadOnlyList<int> assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        if (assignment.Count != VariableCount || assignment.Any(value => value != 1 && value != Convention.Low))
        {
            throw new ArgumentException(
                $"An assignment needs {Convention.Low} or 1 for each of {VariableCount} variables.",
                nameof(assignment));
        }

        return Sum(Terms.Select(term =>
            term.Coefficient * assignment[term.I] * (term.I == term.J ? 1 : assignment[term.J])).Append(Offset));
    }

    /// <summary>Such as <c>qubo, min: 3 variables; 5 x0, -4 x0 x1</c>. Long lists are shortened.</summary>
    public override string ToString() =>
        $"{Convention.KindName}, {Convention.SenseName}: {Phrases.Count(VariableCount, "variable")}; {Spell(Terms)}"
        + (Offset.IsZero ? "" : $"; offset {Offset.ToText()}");

    internal static VertexLabels WithReference(VertexLabels labels) =>
        new(labels.Count + 1, vertex => vertex < labels.Count ? labels[vertex] : ReferenceLabel);

    /// <summary>The model whose pairs are the edges of a graph, without linear terms.</summary>
    internal static QuadraticModel OfPairs(Graph graph, ModelConvention convention) =>
        new(new(WithReference(graph.Names), graph.Tails, graph.Heads, graph.Weights), convention);

    /// <summary>
    /// The way back: a model with the optimal cuts of a graph, whose last vertex is the reference. Integer weights give
    /// integer coefficients, and the variables count from 1.
    /// </summary>
    internal static QuadraticModel OfCuts(Graph graph, ModelConvention convention)
    {
        int reference = graph.VertexCount - 1;
        int sign = convention.Sign;
        var linear = Enumerable.Repeat(Rational.Zero, graph.VertexCount).ToArray();
        List<(int, int, Rational)> edges = [];
        foreach (var (u, v, weight) in graph.Edges)
        {
            if (convention.Kind == ModelKind.Ising)
            {
                edges.Add((u, v, -sign * weight * (v == reference ? convention.PairFactor : 1)));
                continue;
            }

            linear[u] = (linear[u] + (sign * weight)).Reduced();
            linear[v] = (linear[v] + (sign * weight)).Reduced();
            if (v != reference)
                edges.Add((u, v, -sign * weight * (2 / convention.PairFactor)));
        }

        if (convention.Kind == ModelKind.Qubo)
            edges.AddRange(Enumerable.Range(0, reference).Select(v => (v, reference, linear[v])));
        return new QuadraticModel(Graph.FromWeightedEdges(graph.VertexCount, edges), convention).NumberedFromOne();
    }

    internal QuadraticModel NumberedFromOne() =>
        new(Listed.WithLabels(WithReference(VertexLabels.Numbered(VariableCount, 1))), Convention);

    /// <summary>The same numbers and constant, meant in another way.</summary>
    internal QuadraticModel Under(ModelConvention convention) => new(Listed, convention with { Offset = Offset });

    /// <summary>Every coefficient times a factor. The constant stays.</summary>
    internal QuadraticModel Scaled(Rational factor) =>
        new(Listed.Reweighted((weight, _) => factor * weight), Convention) { IsSymmetricListing = IsSymmetricListing };

    /// <summary>The same objective, with its pairs listed in this way.</summary>
    internal QuadraticModel Relisted(bool pairsTwice)
    {
        var convention = Convention with { PairsTwice = pairsTwice };
        var factor = Exact.Ratio(Convention.PairFactor, convention.PairFactor);
        var listed = Listed.Reweighted((weight, e) => Listed.Heads[e] == Reference ? weight : factor * weight);
        return new(listed, convention);
    }

    internal Rational ValueOfCut(Rational cut) => (ValueUncut + (Slope * cut)).Reduced();

    /// <summary>The sides of the graph for the signs of the variables, where −1 stands for a bit 0.</summary>
    internal sbyte[] SidesOf(sbyte[] signs) => [.. signs, (sbyte)(Kind == ModelKind.Qubo ? -1 : 1)];

    internal int[] AssignmentOf(TernaryCut cut)
    {
        int sideOfOne = cut.Vector[Reference] * (Kind == ModelKind.Qubo ? -1 : 1);
        return Array.ConvertAll(cut.Vector[..Reference], side => side == sideOfOne ? 1 : Convention.Low);
    }

    /// <summary>The variable for people: a number gets the usual letter before it.</summary>
    internal string NameOf(int variable)
    {
        string letter = Kind == ModelKind.Qubo ? "x" : "s";
        return Labels[variable].All(char.IsAsciiDigit) ? letter + Labels[variable] : Labels[variable];
    }

    internal string Spell(IEnumerable<(int I, int J, Rational Coefficient)> terms)
    {
        var spelt = terms.Select(term =>
            $"{term.Coefficient.ToText()} {NameOf(term.I)}{(term.I == term.J ? "" : " " + NameOf(term.J))}");
        return Listed.EdgeCount == 0 ? "no terms" : Phrases.Abridged(spelt, ", ");
    }

    private static Rational Sum(IEnumerable<Rational> values) =>
        values.Aggregate(Rational.Zero, (sum, value) => (sum + value).Reduced());

    // Let c(u, v) be 1 if u and v are on different sides, and r be the reference. Then a bit is x = c(i, r), a product
    // of two bits is (c(i, r) + c(j, r) − c(i, j))/2, and a product of two spins is 1 − 2c(i, j), with the spin r = 1.
    private Graph Translate()
    {
        var toReference = Enumerable.Repeat(Rational.Zero, VariableCount).ToArray();
        List<(int, int, Rational)> edges = [];
        foreach (var (i, j, coefficient) in Terms)
        {
            var gain = Convention.Sign * coefficient;
            if (Kind == ModelKind.Ising)
            {
                edges.Add((i, i == j ? Reference : j, -gain));
                continue;
            }

            // A linear term is the product of a bit with itself, for which c(i, j) is 0.
            var half = gain / 2;
            toReference[i] = (toReference[i] + half).Reduced();
            toReference[j] = (toReference[j] + half).Reduced();
            if (i != j)
                edges.Add((i, j, -half));
        }

        if (Kind == ModelKind.Qubo)
            edges.AddRange(toReference.Select((weight, variable) => (variable, Reference, weight)));
        return Graph.FromWeightedEdges(VariableCount + 1, edges).WithLabels(Listed.Names);
    }
}
