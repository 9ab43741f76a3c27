using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>The bounds that are proven so far on each component, and what they imply for the whole graph.</summary>
internal sealed class ComponentBounds(WeightedGraph graph, MatrixClaims matrix, Resources resources)
{
    // h_max ≤ h⁺ ≤ ĥ⁺, so a bound on one holds for those before it.
    private static readonly string[] Chain = ["hMax", "hPlus", "hHatPlus"];

    private readonly Dictionary<(Component, string Quantity), Fraction> proven = [];

    private Dictionary<int, Component> Components => field ??= Component.Of(graph);

    /// <summary>Reads the proof of one bound on one component. The action checks it, and throws if it fails.</summary>
    public Action ReadProof(Node node)
    {
        node.AllowOnly("component", "quantity", "value", "steps");
        if (!Components.TryGetValue(node["component"].Index(graph.Order), out var component))
            throw node["component"].Malformed("is not the first vertex of a component with an edge");
        string quantity = node["quantity"].OneOf(graph.HasNegativeWeight ? Chain : [.. Chain, "cheeger"]);
        var value = node["value"].Number;
        if (value < 0 || value > 1)
            throw node["value"].Malformed("is not between 0 and 1");
        var proof = Proof.Read(node["steps"], resources);
        return () =>
        {
            proof.Check(component, quantity, value);
            var known = proven.GetValueOrDefault((component, quantity), value);
            proven[(component, quantity)] = quantity == "cheeger" ? known.Max(value) : known.Min(value);
        };
    }

    /// <summary>The best bound that is known on h⁺ or ĥ⁺. One component alone attains either.</summary>
    public Fraction OfTernary(string quantity) => Components.Values.Max(component => AtMost(component, quantity));

    /// <summary>The most weight that a ±1 vector can satisfy, on a graph whose Σ|w| is this total of units.</summary>
    public Fraction OfSatisfiedWeight(Fraction unit, BigInteger total)
    {
        var byComponents = Components.Values.Select(part => part.MostSatisfied(AtMost(part, "hMax")) * part.Unit).Sum();
        var unitsByPhi = matrix.ProvenPhi.Numerator * total / (2 * matrix.ProvenPhi.Denominator);
        return byComponents.Min(unitsByPhi * unit);
    }

    /// <summary>A connected graph's cuts weigh at least a unit, and their smaller volume is at most Σ|w|.</summary>
    public Fraction OfCheeger() => Components.Values.ToArray() is [var only]
        ? Fraction.One.Over(only.Total).Max(proven.GetValueOrDefault((only, "cheeger"), 0))
        : 0;

    // λₙ of the graph is at least that of each component, and half of it bounds the whole chain (Theorem 1.1).
    private Fraction AtMost(Component component, string quantity) => Chain[Array.IndexOf(Chain, quantity)..]
        .Select(greater => proven.GetValueOrDefault((component, greater), 1))
        .Append(matrix.ProvenLambdaMax.Over(2))
        .Min();
}
