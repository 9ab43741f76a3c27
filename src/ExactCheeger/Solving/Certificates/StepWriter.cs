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

    /// <summary>A proof that is written only when it is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Later(Action<StepWriter> write)
    {
        var steps = new StepWriter();
        write(steps);
        yield return steps.Written;
    }

    public void Clear() => Length = 0;

    /// <summary>All that was written since the last call.</summary>
    public byte[] Take()
    {
        byte[] written = Written.ToArray();
        Clear();
        return written;
    }

    public void Write(ReadOnlySpan<byte> rule, ReadOnlySpan<int> numbers)
    {
        Begin(rule);
        foreach (int number in numbers)
            Add(number);
        End();
    }

    /// <summary>
    /// Splits on twins, or on one variable. The first case has it equal to the reference times the sign.
    /// </summary>
    public void WriteSplit(int reference, int sign, ReadOnlySpan<int> twins)
    {
        Begin("split"u8);
        AddSigned(reference, sign);
        foreach (int twin in twins)
            Add(twin);
        End();
    }

    public void Begin(ReadOnlySpan<byte> rule)
    {
        Append(",\n\""u8);
        Append(rule);
        Append(" "u8);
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
    public void Add<T>(T number)
        where T : IBinaryInteger<T>
    {
        if (number <= T.CreateSaturating(long.MaxValue))
        {
            Add(long.CreateTruncating(number));
            return;
        }

        for (int shift = int.CreateChecked(T.Log2(number)) / DigitBits * DigitBits; shift >= 0; shift -= DigitBits)
            Append([Alphabet[(shift > 0 ? Base : 0) + (int.CreateTruncating(number >> shift) & (Base - 1))]]);
    }

    /// <inheritdoc cref="Add(long)"/>
    public void Add(int number) => Add((long)number);

    public void AddSigned(int variable, int sign) => Add((2L * variable) + (sign < 0 ? 1 : 0));

    /// <summary>Numbers or whole steps from another writer.</summary>
    public void Append(ReadOnlySpan<byte> text)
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
