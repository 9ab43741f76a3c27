using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Certificates;

/// <summary>
/// Writes the steps of a proof as they stand in a certificate. Each is a comma and a JSON string, so that pieces of a
/// proof can be joined in any order.
/// </summary>
internal sealed class StepWriter
{
    private const int DigitBits = 5;
    private const int Base = 1 << DigitBits;

    // Enough for a long, or for what stands around a step.
    private const int ShortItemBytes = 16;

    private byte[] buffer = new byte[256];

    public int Length { get; private set; }

    public ReadOnlyMemory<byte> Written => buffer.AsMemory(0, Length);

    // A number's last digit is from the first half, and its other digits are from the second.
    private static ReadOnlySpan<byte> Alphabet => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"u8;

    /// <summary>The proof that eliminates every variable in this order.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> ByElimination(IEnumerable<int> order)
    {
        var steps = new StepWriter();
        steps.WriteElimination([.. order]);
        yield return steps.Written;
    }

    public void Clear() => Length = 0;

    public void Write(ReadOnlySpan<byte> rule, ReadOnlySpan<int> numbers)
    {
        Begin(rule);
        foreach (int number in numbers)
            Add(number);
        End();
    }

    /// <summary>A bound that subtracts nothing from the form.</summary>
    public void WriteTermwiseBound() => Write("bound"u8, [1, 1, 0, 0]);

    /// <summary>Closes a goal by eliminating all its variables.</summary>
    public void WriteElimination(ReadOnlySpan<int> order)
    {
        Write("eliminate"u8, order);
        WriteTermwiseBound();
    }

    /// <summary>Splits on one variable. The first case has it equal to the reference times the sign.</summary>
    public void WriteSplit(int reference, int sign, int variable)
    {
        Begin("split"u8);
        AddSigned(reference, sign);
        Add(variable);
        End();
    }

    public void Begin(ReadOnlySpan<byte> rule)
    {
        Append(",\n\""u8);
        Append(rule);
        Append(" "u8);
    }

    /// <summary>Begins "bound" or "contract". Cycles and shares follow, and then the diagonal or the ties.</summary>
    public void Begin(ReadOnlySpan<byte> rule, BigInteger scale, BigInteger unit)
    {
        Begin(rule);
        Add(scale);
        Add(unit);
    }

    public void End() => Append("\""u8);

    /// <summary>A number that is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long number)
    {
        var free = Reserve(ShortItemBytes);
        int count = 0;
        for (int shift = BitOperations.Log2((ulong)number) / DigitBits * DigitBits; shift > 0; shift -= DigitBits)
            free[count++] = Alphabet[Base + (int)((number >> shift) & (Base - 1))];
        free[count++] = Alphabet[(int)(number & (Base - 1))];
        Length += count;
    }

    /// <inheritdoc cref="Add(long)"/>
    public void Add(BigInteger number)
    {
        if (number <= long.MaxValue)
        {
            Add((long)number);
            return;
        }

        for (int shift = (int)(number.GetBitLength() - 1) / DigitBits * DigitBits; shift >= 0; shift -= DigitBits)
            Append([Alphabet[(shift > 0 ? Base : 0) + (int)((number >> shift) & (Base - 1))]]);
    }

    public void AddSigned(int variable, int sign) => Add((2L * variable) + (sign < 0 ? 1 : 0));

    /// <summary>The number of shares that are not 0, and those. A positive one moves credit to its tail.</summary>
    public void AddShares<T>(T[] shares, int[] tails, int[] heads)
        where T : IBinaryInteger<T>
    {
        Add(shares.Count(share => !T.IsZero(share)));
        for (int e = 0; e < shares.Length; e++)
        {
            if (T.IsZero(shares[e]))
                continue;
            Add(BigInteger.CreateChecked(T.Abs(shares[e])));
            Add(T.IsNegative(shares[e]) ? tails[e] : heads[e]);
            Add(T.IsNegative(shares[e]) ? heads[e] : tails[e]);
        }
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        Length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int bytes)
    {
        if (buffer.Length - Length < bytes)
            Array.Resize(ref buffer, (2 * buffer.Length) + bytes);
        return buffer.AsSpan(Length);
    }
}
