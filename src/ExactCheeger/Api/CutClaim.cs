using System.Globalization;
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
    /// In place of <see cref="Value"/>, a finite value computed in floating point. It is judged as <c>check</c> judges
    /// its shortest text. A whole number, a single digit such as 0.8 and a text of full length may be 4 ulps off. Any
    /// other, such as 0.83 or 2.5, is taken for a rounding unless there is a <see cref="Tolerance"/>.
    /// </summary>
    public double? DoubleValue { get; init; }

    /// <summary>
    /// The side of each vertex: +1, −1, or for h⁺ and ĥ⁺ also 0 for neither. The other quantities take a list of 0 and
    /// 1 as well.
    /// </summary>
    public IReadOnlyList<int>? Sides { get; init; }

    /// <summary>
    /// Whether the answer is claimed to be optimal. Null means true for a value alone, and false for a cut.
    /// </summary>
    public bool? Optimal { get; init; }

    /// <summary>How far the value may be from the truth. The default is 0.</summary>
    public Rational Tolerance { get; init; } = Rational.Zero;

    internal Claim About(int vertexCount, Quantity quantity)
    {
        if (Value is not null && DoubleValue is not null)
            throw new ArgumentException("A claim has a Value or a DoubleValue, not both.");
        if (Value is null && DoubleValue is null && Sides is null)
            throw new ArgumentException("A claim needs a value or sides.");
        bool isNumber = Value?.Denominator.IsZero != true && double.IsFinite(DoubleValue ?? 0);
        if (!isNumber || Tolerance.Denominator.IsZero || Tolerance.Reduced().Sign < 0)
        {
            throw new ArgumentException(
                "A claim's value must be a number, and its tolerance a number that is not negative.");
        }

        if (Sides is not null && (Sides.Count != vertexCount || Sides.Any(side => side is < -1 or > 1)))
        {
            throw new ArgumentException(
                $"A claim's sides need −1, 0 or 1 for each of the {vertexCount} vertices or variables.");
        }

        var solution = Sides is null ? null : ToSolution(Sides, quantity);
        return new(new(quantity), ToClaimedValue(), solution, Optimal ?? Sides is null);
    }

    /// <summary>The judgement, with a hint if <see cref="Value"/> seems to be a converted double.</summary>
    internal Judgement WithHint(Judgement judgement)
    {
        bool isNearMiss = Value is not null && judgement.Slips.Any(slip => slip.Name == Slip.FloatingPoint);
        return isNearMiss ? judgement with { Hint = $"claim a double as {nameof(DoubleValue)}" } : judgement;
    }

    // A whole number is written out as N.0. As 1.2E+17 it would be taken for a rounding to two digits.
    private static string Spell(double number) =>
        number.ToString(double.IsInteger(number) ? "F1" : "R", CultureInfo.InvariantCulture);

    private static Solution ToSolution(IReadOnlyList<int> sides, Quantity quantity)
    {
        bool areBits = !quantity.AllowsZeros() && !sides.Contains(-1);
        return new([.. sides.Select(side => new Rational(areBits ? (2 * side) - 1 : side))]);
    }

    private ClaimedValue? ToClaimedValue()
    {
        var tolerance = Tolerance.IsZero ? null : (Rational?)Tolerance.Reduced();
        if (DoubleValue is { } number)
            return ClaimedValue.Parse(Spell(number), tolerance);
        return Value is { } exact ? ClaimedValue.Exactly(exact, tolerance) : null;
    }
}
