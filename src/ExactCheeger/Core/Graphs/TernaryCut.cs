using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger;

/// <summary>
/// Two disjoint sets of vertices, and the value that they attain. The value is always recounted exactly from the sides.
/// </summary>
public sealed class TernaryCut
{
    private readonly Graph graph;

    private TernaryCut(Graph graph, Quantity quantity, sbyte[] vector, Rational value)
    {
        this.graph = graph;
        Quantity = quantity;
        Vector = vector;
        Value = value;
    }

    /// <summary>The quantity whose objective <see cref="Value"/> is measured in.</summary>
    public Quantity Quantity { get; }

    /// <summary>The exact value, in lowest terms.</summary>
    public Rational Value { get; }

    /// <summary>The side of each vertex: +1, −1, or 0 for neither.</summary>
    public ImmutableArray<sbyte> Sides => ImmutableCollectionsMarshal.AsImmutableArray(Vector);

    /// <summary>The labels of the vertices at +1.</summary>
    public IEnumerable<string> Plus => LabelsAt(1);

    /// <summary>The labels of the vertices at −1.</summary>
    public IEnumerable<string> Minus => LabelsAt(-1);

    /// <summary><see cref="Sides"/> for kernels, to be read only.</summary>
    internal sbyte[] Vector { get; }

    /// <summary>The value and the sides, such as <c>hPlus 2/3: +{0} -{1 2}</c>. Long sides are shortened.</summary>
    public override string ToString() =>
        $"{Quantity.Name()} {Value.ToText()}: +{{{Phrases.Abridged(Plus, " ")}}} -{{{Phrases.Abridged(Minus, " ")}}}";

    /// <summary>A copy of a vector that is known to be admissible, with its value.</summary>
    internal static TernaryCut Of(Graph graph, Quantity quantity, ReadOnlySpan<sbyte> x) =>
        TryOf(graph, quantity, x)
            ?? throw new ArgumentException($"The vector has no value as {quantity.Name()}.", nameof(x));

    /// <summary>
    /// Null where the quantity's definition does not admit the vector: a forbidden zero, or a zero denominator.
    /// </summary>
    internal static TernaryCut? TryOf(Graph graph, Quantity quantity, ReadOnlySpan<sbyte> x)
    {
        if (x.Length != graph.VertexCount || x.ContainsAnyExceptInRange((sbyte)-1, (sbyte)1))
            throw new ArgumentException("A cut needs −1, 0 or 1 for each vertex.", nameof(x));
        if (quantity.WhyUndefinedOn(graph) is not null || (!quantity.AllowsZeros() && x.Contains((sbyte)0)))
            return null;
        var vector = x.ToArray();
        return ValueOf(graph, quantity, vector) is { } value ? new(graph, quantity, vector, value) : null;
    }

    /// <summary>The same sides valued as another quantity.</summary>
    internal TernaryCut As(Quantity quantity) => Of(graph, quantity, Vector);

    private static Rational? ValueOf(Graph graph, Quantity quantity, sbyte[] x)
    {
        var tally = CutTally.Of(graph, x);
        if (quantity == Quantity.MaxCut)
            return graph.Weights.ToTrueScale(tally.Cut - graph.Weights.NegativeTotal);
        if (quantity != Quantity.Cheeger)
            return tally.Norm.IsZero ? null : (Rational?)tally.Ratio(quantity.ToObjective());

        var plusVolume = CutTally.Of(graph, Array.ConvertAll(x, side => Math.Max(side, (sbyte)0))).Norm;
        var smaller = BigInteger.Min(plusVolume, graph.Volume - plusVolume);
        return smaller.IsZero ? null : (Rational?)Exact.Ratio(tally.Cut, smaller);
    }

    private IEnumerable<string> LabelsAt(int side)
    {
        for (int vertex = 0; vertex < Vector.Length; vertex++)
        {
            if (Vector[vertex] == side)
                yield return graph.Names[vertex];
        }
    }
}
