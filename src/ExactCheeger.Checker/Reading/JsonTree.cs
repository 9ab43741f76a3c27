using System.Text;
using System.Text.Json;

namespace ExactCheeger.Checker;

/// <summary>
/// A file of JSON. An object becomes a dictionary, an array a list, a string its UTF-8 bytes, and any other value its
/// text. But an array named <c>steps</c> becomes a <see cref="StepList"/>, which need not hold its items.
/// </summary>
/// <param name="openAtStart">Is called once more whenever steps are needed that the last reading has passed.</param>
/// <param name="mostKeptBytes">The memory for steps.</param>
internal sealed class JsonTree(Func<Stream> openAtStart, long mostKeptBytes)
{
    // A value's place in the tree and what it is later read into; and what a dictionary takes beyond that.
    private const int BytesPerValue = 96, BytesPerObject = 192;

    private readonly List<object> root = [];
    private readonly Stack<object> open = new();
    private string key = "";
    private long memoryLeft = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    // The reading in progress, and the number of tokens that it has passed.
    private IEnumerator<Token>? tokens;
    private long passed;

    public long MostKeptBytes => mostKeptBytes;

    public long KeptBytes { get; set; }

    public static MalformedCertificateException TooLarge() => new("it is too large for this machine's memory");

    public object Read()
    {
        foreach (var token in JsonTokens.Of(openAtStart()))
        {
            passed++;
            Take(token);
        }

        return root[0];
    }

    /// <summary>Some strings of the file, read again.</summary>
    public IEnumerable<byte[]> Again(long firstToken, long count)
    {
        if (tokens is null || passed > firstToken)
            (tokens, passed) = (JsonTokens.Of(openAtStart()).GetEnumerator(), 0);
        while (passed < firstToken + count)
        {
            var (type, text) = Next(tokens);
            if (++passed > firstToken)
                yield return type == JsonTokenType.String && Step.FlawOf(text) is null ? text : throw HasChanged();
        }
    }

    private static ProofFailure HasChanged() => new(Finding.Undecided("the file changed while it was checked"));

    private static Token Next(IEnumerator<Token> tokens)
    {
        try
        {
            return tokens.MoveNext() ? tokens.Current : throw HasChanged();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw HasChanged();
        }
    }

    private void Take(Token token)
    {
        bool isStep = open.TryPeek(out object? parent) && parent is StepList;
        if (!isStep && (memoryLeft -= BytesPerValue + token.Text.Length) < 0)
            throw TooLarge();
        switch (token.Type)
        {
            case JsonTokenType.PropertyName:
                key = Encoding.UTF8.GetString(token.Text);
                break;
            case JsonTokenType.StartObject:
                memoryLeft -= BytesPerObject;
                open.Push(Add(new Dictionary<string, object>()));
                break;
            case JsonTokenType.StartArray:
                bool holdsSteps = parent is Dictionary<string, object> && key == "steps";
                open.Push(Add(holdsSteps ? new StepList(this, passed) : new List<object>()));
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                (open.Pop() as StepList)?.End();
                break;
            default:
                Add(token.Type == JsonTokenType.String ? token.Text : Encoding.UTF8.GetString(token.Text));
                break;
        }
    }

    // Readers disagree on which of two equal keys counts, so a person might see another claim than the one checked.
    private object Add(object value)
    {
        object parent = open.Count == 0 ? root : open.Peek();
        if (parent is List<object> items)
            items.Add(value);
        else if (parent is StepList steps)
            steps.Add(value);
        else if (!((Dictionary<string, object>)parent).TryAdd(key, value))
            throw new JsonException($"Duplicate key {Node.Quote(key)}.");
        return value;
    }
}
