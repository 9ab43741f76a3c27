using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger;

/// <summary>Another program's answer: a value, a cut, or both.</summary>
public sealed class CutClaim
{
    /// <summary>What is claimed about. The default is the maximum cut.</summary>
    public Quantity Quantity { get; init; } = Quantity.MaxCut;

    /// <summary>What <see cref="Sides"/> attains or, without them, the optimum.</summary>
    public Rational? Value { get; init; }

    /// <summary>
    /// The side of each vertex: +1, −1, or for h⁺ and ĥ⁺ also 0 for neither. The other quantities take a list of 0 and
    /// 1 as well.
    /// </summary>
    public IReadOnlyList<int>? Sides { get; init; }

    /// <summary>
    /// Whether the answer is claimed to be optimal. Null means true for a value alone, and false for a cut.
    /// </summary>
    public bool? Optimal { get; init; }

    /// <summary>How far <see cref="Value"/> may be from the truth. The default is 0.</summary>
    public Rational Tolerance { get; init; } = Rational.Zero;

    internal Claim About(Graph graph)
    {
        if (Value?.Denominator.IsZero == true || Tolerance.Denominator.IsZero || Tolerance.Reduced().Sign < 0)
        {
            throw new ArgumentException(
                "A claim's value must be a number, and its tolerance a number that is not negative.");
        }

        if (Sides is not null && (Sides.Count != graph.VertexCount || Sides.Any(side => side is < -1 or > 1)))
        {
            throw new ArgumentException(
                $"A claim's sides need −1, 0 or 1 for each of the {graph.VertexCount} vertices.");
        }

        var tolerance = Tolerance.IsZero ? null : (Rational?)Tolerance.Reduced();
        var value = Value is { } given ? ClaimedValue.Parse(given.ToText(), tolerance) : null;
        var solution = Sides is null ? null : ToSolution(Sides);
        return new(new(Quantity), value, solution, Optimal ?? Sides is null);
    }

    private Solution ToSolution(IReadOnlyList<int> sides)
    {
        bool areBits = !Quantity.AllowsZeros() && !sides.Contains(-1);
        return new([.. sides.Select(side => new Rational(areBits ? (2 * side) - 1 : side))]);
    }
}
