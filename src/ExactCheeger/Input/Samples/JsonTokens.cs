using System.Text;
using System.Text.Json;

namespace ExactCheeger.Input.Samples;

/// <summary>Walks through one JSON value of any length, holding one token at a time.</summary>
internal static class JsonTokens
{
    /// <param name="path">The names of the members that enclose the token. An array adds none.</param>
    /// <param name="token">Anything but a member's name, or the end of an object or array.</param>
    public delegate void Visitor(List<string> path, ref Utf8JsonReader token);

    /// <summary>A string's content, or anything else as it was typed.</summary>
    public static string AsTyped(this ref Utf8JsonReader token) =>
        token.TokenType == JsonTokenType.String ? token.GetString()! : Encoding.UTF8.GetString(token.ValueSpan);

    public static bool IsStart(this ref Utf8JsonReader token) =>
        token.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;

    /// <exception cref="InputException">The stream is not one JSON value.</exception>
    public static void Walk(Stream stream, Origin origin, Visitor visit)
    {
        byte[] buffer = new byte[1 << 16];
        var state = new JsonReaderState(new() { AllowTrailingCommas = true });
        List<string> path = [];
        int filled = 0;
        for (bool isLast = false; !isLast;)
        {
            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            isLast = filled < buffer.Length;
            var token = new Utf8JsonReader(buffer.AsSpan(0, filled), isLast, state);
            try
            {
                while (token.Read())
                    Take(ref token);
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw origin.Error((error as JsonException)?.LineNumber + 1, "the JSON is broken or cut short");
            }

            state = token.CurrentState;
            filled -= (int)token.BytesConsumed;
            buffer.AsSpan((int)token.BytesConsumed, filled).CopyTo(buffer);
            if (filled >= InputLimits.LineBytes)
                throw origin.Error(null, $"a JSON token is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
            if (filled == buffer.Length)
                Array.Resize(ref buffer, 2 * filled);
        }

        void Take(ref Utf8JsonReader token)
        {
            switch (token.TokenType)
            {
                case JsonTokenType.PropertyName:
                    path[^1] = token.GetString()!;
                    break;
                case JsonTokenType.StartObject:
                    visit(path, ref token);
                    path.Add("");
                    break;
                case JsonTokenType.EndObject:
                    path.RemoveAt(path.Count - 1);
                    break;
                case not JsonTokenType.EndArray:
                    visit(path, ref token);
                    break;
            }
        }
    }
}
