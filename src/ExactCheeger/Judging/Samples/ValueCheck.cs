using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Samples;
using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger.Judging.Samples;

/// <summary>A sample whose stated value is false.</summary>
/// <param name="Where">Such as "line 3".</param>
/// <param name="Bits">Its own copy.</param>
/// <param name="Stated">What the file says.</param>
/// <param name="Actual">What it should have said.</param>
internal sealed record FalseValue(string Where, byte[] Bits, ClaimedValue Stated, Rational Actual);

/// <summary>Compares stated values with constant + slope·cut, for cuts in integer weights.</summary>
/// <param name="energy">Null if the values are the graph's cuts or the model's objective.</param>
/// <param name="constant">The value where nothing is cut.</param>
/// <param name="slope">What an integer weight of 1 adds to it.</param>
/// <param name="sumError">How far a value that was added up in doubles may be off.</param>
internal sealed class ValueCheck(CutEnergy? energy, Rational constant, Rational slope, Rational sumError)
{
    // Over one denominator, so that no sample needs a greatest common divisor.
    private readonly BigInteger start = constant.Numerator * slope.Denominator;
    private readonly BigInteger step = slope.Numerator * constant.Denominator;
    private readonly BigInteger denominator = constant.Denominator * slope.Denominator;

    public CutEnergy? Energy => energy;

    public long FalseCount { get; private set; }

    /// <summary>The value that is furthest from the truth, so that rounding errors do not hide a gross one.</summary>
    public FalseValue? Furthest { get; private set; }

    private double LargestError { get; set; }

    public void Add(Answer answer, ClaimedValue stated, long number, BigInteger cut)
    {
        var actual = new Rational(start + (step * cut), denominator);
        if (stated.Admits(actual) || (stated.MayBeRounded && stated.IsWithin(sumError, actual)))
            return;
        FalseCount++;

        // Floating point only picks the example.
        double error = Math.Abs(stated.Value.ToDouble() - actual.ToDouble());
        if (Furthest is not null && !(error > LargestError))
            return;
        string where = answer.Line is { } line ? $"line {line}" : $"sample {number}";
        (Furthest, LargestError) = (new(where, [.. answer.Bits], stated, actual.Reduced()), error);
    }
}
