using System.Text.Json;

namespace ExactCheeger.Input.Samples;

/// <summary>
/// A JSON object from bit strings to counts, alone or as the member <c>counts</c>. Qiskit puts a blank between
/// registers, or writes a key as the number <c>0x13</c> or <c>0b10011</c>, without its leading zeros.
/// </summary>
internal static class CountsReader
{
    public static void Read(Stream stream, AnswerParser parser, bool isMember, Action<Answer> take)
    {
        bool hasCounts = false;
        JsonTokens.Walk(stream, parser.Origin, Visit);

        void Visit(List<string> path, ref Utf8JsonReader token)
        {
            if (isMember ? path is [.., "counts", _] : path is [_])
            {
                var count = parser.ReadCount(token.AsTyped(), null);
                take(ReadKey(path[^1], parser) with { Count = count });
            }
            else if (path is [.., "counts"] && token.TokenType == JsonTokenType.StartObject)
            {
                if (hasCounts)
                    throw parser.Origin.Error(null, "it holds the counts of several runs; save each in its own file");
                hasCounts = true;
            }
            else if (!token.IsStart())
            {
                parser.Unused.AddNamed(null, string.Join('.', path), token.AsTyped());
            }
        }
    }

    private static Answer ReadKey(string key, AnswerParser parser)
    {
        string bits = key switch
        {
            ['0', 'x', _, ..] when key.Skip(2).All(char.IsAsciiHexDigit) => Padded(BitsOfHex(key.AsSpan(2))),
            ['0', 'b', _, ..] => Padded(key[2..]),
            _ => key,
        };
        return parser.TryVector(bits, null)
            ?? throw parser.Origin.Error(null, $"the key {Origin.Quote(key)} is not one bit for each: {parser.Size}");

        string Padded(string number) => number.TrimStart('0').PadLeft(parser.Vertices.Count, '0');
    }

    private static string BitsOfHex(ReadOnlySpan<char> digits)
    {
        char[] bits = new char[4 * digits.Length];
        for (int at = 0; at < digits.Length; at++)
        {
            int digit = char.IsAsciiDigit(digits[at]) ? digits[at] - '0' : char.ToLowerInvariant(digits[at]) - 'a' + 10;
            for (int bit = 0; bit < 4; bit++)
                bits[(4 * at) + bit] = (char)('0' + ((digit >> (3 - bit)) & 1));
        }

        return new(bits);
    }
}
