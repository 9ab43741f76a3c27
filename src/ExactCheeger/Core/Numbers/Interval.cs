using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger;

/// <summary>A closed interval that is proven to contain a number.</summary>
public sealed record Interval
{
    internal Interval(Rational lower, Rational upper)
    {
        Lower = lower.Reduced();
        Upper = upper.Reduced();
        if (Lower > Upper)
        {
            throw new InvalidOperationException(
                $"Two proofs contradict each other: {Lower.ToText()} is above {Upper.ToText()}.");
        }
    }

    /// <summary>The number is at least this.</summary>
    public Rational Lower { get; }

    /// <summary>The number is at most this.</summary>
    public Rational Upper { get; }

    /// <summary>Whether the two ends meet, so that the number is known exactly.</summary>
    public bool IsExact => Lower == Upper;

    /// <summary>The two ends as fractions, such as <c>[2/3, 3/4]</c>.</summary>
    public override string ToString() => $"[{Lower.ToText()}, {Upper.ToText()}]";
}
