using System.Globalization;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>From best to worst. A claim is refuted when it is false or its evidence does not hold.</summary>
internal enum Outcome
{
    Confirmed,
    Undecided,
    Refuted,
}

internal sealed record Finding(Outcome Outcome, string Reason)
{
    public static Finding Stopped { get; } = Undecided("the checker was stopped");

    public static Finding NeedsTooMuchMemory { get; } = Undecided("checking it needs too much memory");

    public static Finding Confirmed(string reason) => new(Outcome.Confirmed, reason);

    public static Finding Undecided(string reason) => new(Outcome.Undecided, reason);

    public static Finding Refuted(string reason) => new(Outcome.Refuted, reason);
}

/// <summary>A claim that has been read, the work of judging it, and the bounds that it gives if it holds.</summary>
internal sealed record Claim(string Statement, Func<Finding> Judge, params Bound[] Bounds);

internal sealed record JudgedClaim(string Kind, string Statement, Finding Finding);

/// <summary>One end of the interval of a quantity.</summary>
internal sealed record Bound(string Quantity, bool IsUpper, Fraction Value)
{
    /// <summary>The value, spelt while the file is read, because a long one takes time.</summary>
    public string Text { get; } = Value.ToString("G", CultureInfo.InvariantCulture);

    public string Inequality => $"{(IsUpper ? "<=" : ">=")} {Text}";

    public static Bound AtLeast(string quantity, Fraction value) => new(quantity, IsUpper: false, value);

    public static Bound AtMost(string quantity, Fraction value) => new(quantity, IsUpper: true, value);

    public bool IsTighterThan(Bound other) => IsUpper ? Value < other.Value : Value > other.Value;
}
