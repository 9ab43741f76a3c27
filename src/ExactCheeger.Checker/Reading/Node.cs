using System.Globalization;
using System.Numerics;
using System.Text;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>A file that is no certificate. The message names the place and the cause.</summary>
internal sealed class MalformedCertificateException(string message, long? line = null) : Exception(message)
{
    public long? Line => line;

    /// <inheritdoc cref="ProofFailure.Step"/>
    public long? Step { get; init; }
}

/// <summary>A value of a <see cref="JsonTree"/>. Anything missing, unknown or of a wrong type is an error.</summary>
/// <param name="Value">The value.</param>
/// <param name="Place">Its path or, for an item, that of its array: a long array is not worth a path for each.</param>
/// <param name="Rank">Its index, if it is an item.</param>
internal readonly record struct Node(object Value, string Place, int? Rank = null)
{
    private const int MostDigits = 1_000_000;
    private const int LongestQuote = 60;

    public string Path => Rank is null ? Place : $"{Place}[{Rank}]";

    public Node this[string name] => Optional(name) ?? throw Malformed($"lacks the field '{name}'");

    public string Text => Encoding.UTF8.GetString(As<byte[]>("a string"));

    /// <summary>
    /// The only way from text to a fraction. Fractions' own parser takes "NaN", infinities and a zero denominator,
    /// and follows the culture. Every comparison with NaN is false, so none may get in.
    /// </summary>
    public Fraction Number
    {
        get
        {
            Arithmetic.Abandoned.ThrowIfCancellationRequested();
            string text = Encoding.UTF8.GetString(As<byte[]>("an exact number in a string, such as \"-2/3\""));
            string[] parts = text.Split('/', 2);
            var numerator = parts[0].StartsWith('-') ? -Digits(parts[0][1..]) : Digits(parts[0]);
            var denominator = parts.Length == 2 ? Digits(parts[1]) : BigInteger.One;
            return denominator.IsZero
                ? throw Malformed("has a zero denominator")
                : new Fraction(numerator, denominator, normalize: true);
        }
    }

    private Dictionary<string, object> Fields => As<Dictionary<string, object>>("an object");

    public static string Quote(string text) => $"'{Shortened(text, LongestQuote)}'";

    public static string Shortened(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)]}...";

    public Node? Optional(string name) => Fields.TryGetValue(name, out var field) ? new(field, $"{Path}.{name}") : null;

    /// <summary>A field that nobody checks could pass for something that was proved.</summary>
    public void AllowOnly(params string[] names)
    {
        foreach (string name in Fields.Keys.Except(names))
            throw Malformed($"has the unknown field {Quote(name)}");
    }

    public Node[] Items(int? count = null)
    {
        string path = Path;
        var items = As<List<object>>("an array");
        return (count ?? items.Count) == items.Count
            ? [.. items.Select((item, i) => new Node(item, path, i))]
            : throw Malformed($"has {items.Count} entries, not {count}");
    }

    public Fraction[] Numbers(int? count = null) => Array.ConvertAll(Items(count), item => item.Number);

    public int Index(int count) =>
        int.TryParse(As<string>("an integer"), NumberStyles.None, null, out int index) && index < count
            ? index
            : throw Malformed($"is not the index of one of the {count} vertices");

    public string OneOf(params string[] words) =>
        words.Contains(Text) ? Text : throw Malformed($"is {Quote(Text)}, not one of {string.Join(", ", words)}");

    public T As<T>(string what) => Value is T value ? value : throw Malformed($"must be {what}");

    public MalformedCertificateException Malformed(string cause) => new($"{Path} {cause}");

    private BigInteger Digits(string text)
    {
        if (text.Length == 0 || !text.All(char.IsAsciiDigit))
            throw Malformed("is not an integer or a fraction, such as \"3\" or \"-2/3\"");
        return text.Length <= MostDigits
            ? BigInteger.Parse(text, CultureInfo.InvariantCulture)
            : throw Malformed($"has more than {MostDigits} digits");
    }
}
