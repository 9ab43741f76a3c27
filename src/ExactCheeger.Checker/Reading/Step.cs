using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace ExactCheeger.Checker;

/// <summary>One step of a proof: the name of a rule, a space, and whole numbers that are read in order.</summary>
internal sealed class Step
{
    private const int DigitBits = 5;
    private const int Base = 1 << DigitBits;
    private const int MostShortDigits = 12;
    private const int MostDigits = 100_000;

    // A number is written in base 32. Its last digit is from the first half of this alphabet, and the others are not.
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    private static readonly int[] Digits = [.. Enumerable.Range(0, 256).Select(code => Alphabet.IndexOf((char)code))];
    private static readonly SearchValues<byte> Letters = SearchValues.Create(Encoding.ASCII.GetBytes(Alphabet));

    private static readonly string[] Rules =
        ["bound", "recount", "support", "split", "contract", "merge", "eliminate", "fiedler"];

    private readonly byte[] text;
    private readonly Node proof;
    private readonly long index;
    private int position;

    /// <summary>The text must have no <see cref="FlawOf">flaw</see>.</summary>
    public Step(byte[] text, Node proof, long index)
    {
        this.text = text;
        this.proof = proof;
        this.index = index;
        position = Array.IndexOf(text, (byte)' ') + 1;
        Rule = RuleOf(text.AsSpan(0, position - 1))!;
    }

    public string Rule { get; }

    public int Length => text.Length;

    public bool IsAtEnd => position == text.Length;

    /// <summary>What makes a step malformed whatever its goal is, or null.</summary>
    public static string? FlawOf(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)' ') is not (>= 0 and var space) ? "has no space after its rule"
        : RuleOf(text[..space]) is null ? "names no rule"
        : text[(space + 1)..].ContainsAnyExcept(Letters) ? "has a character that is no digit"
        : Digits[text[^1]] >= Base ? "ends too early"
        : null;

    /// <summary>The same step, to be read from its first number.</summary>
    public Step Again() => new(text, proof, index);

    /// <exception cref="OverflowException">The number does not fit the type.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Number<T>()
        where T : struct, IBinaryInteger<T>
    {
        long number = 0;
        for (int start = position, end = Math.Min(text.Length, start + MostDigits); position < end;)
        {
            int digit = Digits[text[position++]];
            bool isShort = position - start <= MostShortDigits;
            number = isShort ? (number * Base) + (digit & (Base - 1)) : 0;
            if (digit < Base)
                return isShort ? T.CreateChecked(number) : T.CreateChecked(ValueOf(text.AsSpan(start..position)));
        }

        throw Malformed(IsAtEnd ? "ends too early" : $"has a number of more than {MostDigits} digits");
    }

    /// <summary>A number below the limit, such as a variable.</summary>
    public int Index(int limit)
    {
        try
        {
            return Number<int>() is var number && number < limit ? number : throw Fails($"{number} is out of range");
        }
        catch (OverflowException)
        {
            throw Malformed("has a count or an index past 2^31");
        }
    }

    /// <summary>Distinct variables, up to the end of the step.</summary>
    public int[] Variables(int count)
    {
        List<int> variables = [];
        while (!IsAtEnd)
            variables.Add(Index(count));
        bool areDistinct = variables.Count < 2 || variables.Distinct().Count() == variables.Count;
        return areDistinct ? [.. variables] : throw Fails("a variable is repeated");
    }

    /// <summary>A variable and a sign: 2v for v and +1, or 2v + 1 for v and −1.</summary>
    public (int Variable, int Sign) Signed(int count)
    {
        int number = Index(2 * count);
        return (number >> 1, (number & 1) == 0 ? 1 : -1);
    }

    public void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw Fails(otherwise);
    }

    public ProofFailure Fails(string cause, Outcome outcome = Outcome.Refuted) =>
        new(new(outcome, $"step {index + 1} of its proof fails: {cause}")) { Step = index };

    public MalformedCertificateException Malformed(string cause) =>
        new($"{proof.Path}[{index}] {cause}") { Step = index };

    private static string? RuleOf(ReadOnlySpan<byte> name)
    {
        foreach (string rule in Rules)
        {
            if (Ascii.Equals(name, rule))
                return rule;
        }

        return null;
    }

    // By halves, because digit after digit would take quadratic time.
    private static BigInteger ValueOf(ReadOnlySpan<byte> digits) => digits.Length / 2 is > 0 and int low
        ? (ValueOf(digits[..^low]) << (DigitBits * low)) + ValueOf(digits[^low..])
        : Digits[digits[0]] & (Base - 1);
}

/// <summary>A proof does not hold, or the checker cannot tell whether it does.</summary>
internal sealed class ProofFailure(Finding finding) : Exception(finding.Reason)
{
    public Finding Finding => finding;

    /// <summary>The index of the step that fails, if it is one step's fault.</summary>
    public long? Step { get; init; }
}
