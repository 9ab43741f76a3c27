using System.Text;
using System.Text.Json;

namespace ExactCheeger.Checker;

/// <summary>A token with its UTF-8 text. That of a string or a name has neither quotes nor escapes.</summary>
internal readonly record struct Token(JsonTokenType Type, byte[] Text);

/// <summary>Reads JSON piece by piece, because a long proof outgrows what <see cref="JsonDocument"/> holds.</summary>
internal static class JsonTokens
{
    private const int MostTokenBytes = 1 << 29;

    public static IEnumerable<Token> Of(Stream stream)
    {
        var buffer = new byte[1 << 16];
        var state = new JsonReaderState(new() { MaxDepth = 16 });
        int filled = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        int start = buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        for (List<Token> tokens = []; ; tokens.Clear())
        {
            bool isLast = filled < buffer.Length;
            start += Read(buffer.AsSpan(start..filled), isLast, ref state, tokens);
            foreach (var token in tokens)
                yield return token;
            if (isLast)
                yield break;

            var unread = buffer.AsSpan(start..);
            if (unread.Length == buffer.Length)
                buffer = buffer.Length < MostTokenBytes ? new byte[2 * buffer.Length] : throw JsonTree.TooLarge();
            unread.CopyTo(buffer);
            var free = buffer.AsSpan(unread.Length);
            filled = unread.Length + stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
            start = 0;
        }
    }

    // Returns the number of bytes that made whole tokens.
    private static int Read(ReadOnlySpan<byte> json, bool isLast, ref JsonReaderState state, List<Token> tokens)
    {
        var reader = new Utf8JsonReader(json, isLast, state);
        while (reader.Read())
        {
            byte[] text = reader.ValueSpan.ToArray();
            if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
                Array.Resize(ref text, reader.CopyString(text));
            tokens.Add(new(reader.TokenType, text));
        }

        state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }
}
