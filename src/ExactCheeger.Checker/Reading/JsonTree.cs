using System.Text;
using System.Text.Json;

namespace ExactCheeger.Checker;

/// <summary>
/// Reads JSON piece by piece, because a long proof outgrows the 2 GB that <see cref="JsonDocument"/> can hold. An
/// object becomes a dictionary, an array a list, a string its UTF-8 bytes, and any other value its text.
/// </summary>
internal sealed class JsonTree
{
    private const int MostTokenBytes = 1 << 29;

    // A value's place in the tree and what it is later read into; and what a dictionary takes beyond that.
    private const int BytesPerValue = 96, BytesPerObject = 192;

    private readonly List<object> root = [];
    private readonly Stack<object> open = new();
    private string key = "";
    private long memoryLeft = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    public static object Read(Stream stream)
    {
        var tree = new JsonTree();
        var buffer = new byte[1 << 16];
        var state = new JsonReaderState(new() { MaxDepth = 16 });
        int filled = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        int start = buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start..filled), isFinalBlock: filled < buffer.Length, state);
            while (reader.Read())
                tree.Take(ref reader);
            if (reader.IsFinalBlock)
                return tree.root[0];

            var unread = buffer.AsSpan((start + (int)reader.BytesConsumed)..);
            if (unread.Length == buffer.Length)
                buffer = buffer.Length < MostTokenBytes ? new byte[2 * buffer.Length] : throw TooLarge();
            unread.CopyTo(buffer);
            var free = buffer.AsSpan(unread.Length);
            filled = unread.Length + stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
            start = 0;
            state = reader.CurrentState;
        }
    }

    public static MalformedCertificateException TooLarge() => new("it is too large for this machine's memory");

    private void Take(ref Utf8JsonReader reader)
    {
        if ((memoryLeft -= BytesPerValue + reader.ValueSpan.Length) < 0)
            throw TooLarge();
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName:
                key = reader.GetString()!;
                break;
            case JsonTokenType.StartObject:
                memoryLeft -= BytesPerObject;
                open.Push(Add(new Dictionary<string, object>()));
                break;
            case JsonTokenType.StartArray:
                open.Push(Add(new List<object>()));
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                open.Pop();
                break;
            case JsonTokenType.String:
                var bytes = new byte[reader.ValueSpan.Length];
                Array.Resize(ref bytes, reader.CopyString(bytes));
                Add(bytes);
                break;
            default:
                Add(Encoding.UTF8.GetString(reader.ValueSpan));
                break;
        }
    }

    // Readers disagree on which of two equal keys counts, so a person might see another claim than the one checked.
    private object Add(object value)
    {
        object parent = open.Count == 0 ? root : open.Peek();
        if (parent is List<object> items)
            items.Add(value);
        else if (!((Dictionary<string, object>)parent).TryAdd(key, value))
            throw new JsonException($"Duplicate key {Node.Quote(key)}.");
        return value;
    }
}
