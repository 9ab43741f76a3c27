using Rationals;

namespace ExactCheeger.Core.Graphs;

/// <summary>What tells the quantities and the two objectives apart.</summary>
internal static class Quantities
{
    /// <summary>The paper's three constants, in the order of the output.</summary>
    public static Quantity[] Constants => [Quantity.HPlus, Quantity.HHatPlus, Quantity.HMax];

    public static Quantity[] ConstantsAndMaxCut => [.. Constants, Quantity.MaxCut];

    /// <summary>
    /// How often an edge with one end at 0 counts in the denominator: once in ‖x‖, twice in I⁺ + I. This is the only
    /// difference between the two objectives.
    /// </summary>
    public static int BoundaryCount(this Objective objective) => objective == Objective.HPlus ? 1 : 2;

    public static Quantity ToQuantity(this Objective objective) =>
        objective == Objective.HPlus ? Quantity.HPlus : Quantity.HHatPlus;

    /// <summary>h_max shares the objective of h⁺; it only forbids zeros.</summary>
    public static Objective ToObjective(this Quantity quantity) =>
        quantity == Quantity.HHatPlus ? Objective.HHatPlus : Objective.HPlus;

    public static bool AllowsZeros(this Quantity quantity) => quantity is Quantity.HPlus or Quantity.HHatPlus;

    /// <summary>
    /// Whether <paramref name="a"/> is strictly better than <paramref name="b"/>: greater, or less for the Cheeger
    /// constant.
    /// </summary>
    public static bool Beats(this Quantity quantity, Rational a, Rational b) =>
        quantity == Quantity.Cheeger ? a < b : a > b;

    /// <summary>The spelling in options and JSON.</summary>
    public static string Name(this Quantity quantity) => quantity switch
    {
        Quantity.HPlus => "hPlus",
        Quantity.HHatPlus => "hHatPlus",
        Quantity.HMax => "hMax",
        Quantity.MaxCut => "maxCut",
        _ => "cheeger",
    };

    public static string Name(this Objective objective) => objective.ToQuantity().Name();

    /// <summary>Why the graph has no such quantity, or null if it has one.</summary>
    public static string? WhyUndefinedOn(this Quantity quantity, Graph graph)
    {
        if (quantity != Quantity.MaxCut && graph.EdgeCount == 0)
            return "the graph has no edges";
        if (quantity == Quantity.Cheeger && !graph.Weights.ArePositive)
            return "the graph has negative weights";
        return null;
    }
}
