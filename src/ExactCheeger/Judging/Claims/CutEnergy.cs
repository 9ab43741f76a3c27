using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>What programs that minimise report in place of a cut's weight c: the energy a·W + b·c.</summary>
/// <param name="Name">For people.</param>
/// <param name="OfTotal">The factor a of the total weight W.</param>
/// <param name="OfCut">The factor b.</param>
internal sealed record CutEnergy(string Name, Rational OfTotal, int OfCut)
{
    /// <summary>The usual ones. With spins s, sum(w·s·s) is W − 2c.</summary>
    public static IReadOnlyList<CutEnergy> All { get; } =
    [
        new("minus the cut", 0, -1),
        new("the Ising energy sum(w*s*s)", 1, -2),
        new("the Ising energy -sum(w*s*s)", -1, 2),
        new("half the Ising energy sum(w*s*s)", Exact.Ratio(1, 2), -1),
        new("half the Ising energy -sum(w*s*s)", Exact.Ratio(-1, 2), 1),
        new("the weight of the uncut edges", 1, -1),
    ];

    public Rational Of(Graph graph, Rational cut)
    {
        var total = graph.Weights.ToTrueScale(graph.Weights.Total - (2 * graph.Weights.NegativeTotal));
        return ((OfTotal * total) + (OfCut * cut)).Reduced();
    }
}
