using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// A bound in integers, and the one writer of the checker's rules "bound" and "contract". From scale·f it subtracts
/// multiples of terms that are never negative: cycles, shares and a semidefinite form. Every multiplier counts in the
/// unit. docs/reference/proofs.md defines the terms.
/// </summary>
internal sealed class Dual(BigInteger scale, BigInteger unit)
{
    private readonly StepWriter cycles = new();
    private readonly StepWriter shares = new();
    private readonly StepWriter diagonal = new();
    private int cycleCount;
    private int shareCount;

    /// <summary>Subtracts nothing, and so bounds the form term by term.</summary>
    public static Dual Termwise => new(1, 1);

    /// <summary>The scale and unit for multipliers that count in 2 to this power, relative to the form.</summary>
    public static (BigInteger Scale, BigInteger Unit) ScaleAndUnit(int exponent) =>
        (BigInteger.One << Math.Max(0, -exponent), BigInteger.One << Math.Max(0, exponent));

    /// <summary>Starts again, and keeps the buffers.</summary>
    public void Reset(int exponent)
    {
        (scale, unit) = ScaleAndUnit(exponent);
        cycles.Clear();
        shares.Clear();
        diagonal.Clear();
        cycleCount = shareCount = 0;
    }

    /// <summary>Adds weight·Σ |x(vₖ) + σₖ·x(vₖ₊₁)| − 2·Σ partₖ·max(s(vₖ), s(vₖ₊₁)).</summary>
    /// <param name="weight">The weight.</param>
    /// <param name="walk">Each vₖ with its σₖ. An odd number of the signs is +1.</param>
    /// <param name="parts">What is anchored at each edge. If empty, the whole weight is at the first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCycle<T>(T weight, ReadOnlySpan<(int Variable, int Sign)> walk, ReadOnlySpan<T> parts)
        where T : IBinaryInteger<T>
    {
        cycleCount++;
        cycles.Add(weight);
        bool isSpread = !parts.IsEmpty && parts[0] < weight;
        if (isSpread)
            cycles.Add(0);
        cycles.Add(walk.Length);
        for (int k = 0; k < walk.Length; k++)
        {
            cycles.AddSigned(walk[k].Variable, walk[k].Sign);
            if (isSpread)
                cycles.Add(parts[k]);
        }
    }

    /// <summary>Adds weight·s(giver)·(1 − s(taker)). A negative weight goes the other way.</summary>
    public void AddShare<T>(T weight, int giver, int taker)
        where T : IBinaryInteger<T>
    {
        if (T.IsZero(weight))
            return;
        shareCount++;
        shares.Add(T.Abs(weight));
        shares.Add(T.IsNegative(weight) ? taker : giver);
        shares.Add(T.IsNegative(weight) ? giver : taker);
    }

    /// <summary>Adds weight·(1 − sᵤ)·(1 − sᵥ), in a form with this many variables.</summary>
    public void AddBothZero(long weight, int u, int v, int variableCount) => AddShare(weight, variableCount + u, v);

    /// <summary>Adds δᵢ of the next variable. Either all variables get one, or none does.</summary>
    public void AddToDiagonal<T>(T entry)
        where T : IBinaryInteger<T> => diagonal.Add(entry);

    public void WriteBound(StepWriter steps)
    {
        Begin(steps, "bound"u8);
        steps.Append(diagonal.Written.Span);
        steps.End();
    }

    /// <summary>Each tie says that a variable is a product times its parent, or 0 if it is its own parent.</summary>
    public void WriteContraction(StepWriter steps, IEnumerable<(int Child, int Parent, int Product)> ties)
    {
        Begin(steps, "contract"u8);
        foreach (var (child, parent, product) in ties)
        {
            steps.Add(child);
            steps.AddSigned(parent, product);
        }

        steps.End();
    }

    private void Begin(StepWriter steps, ReadOnlySpan<byte> rule)
    {
        steps.Begin(rule);
        steps.Add(scale);
        steps.Add(unit);
        steps.Add(cycleCount);
        steps.Append(cycles.Written.Span);
        steps.Add(shareCount);
        steps.Append(shares.Written.Span);
    }
}
