using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Samples;

/// <summary>Reads the many answers of a sampler as a stream. Each format is known by its signature.</summary>
internal static partial class SampleFile
{
    private const int HeadBytes = 1 << 14;
    private const int HeadLines = 100;

    private enum Kind
    {
        Lines,
        SampleSet,
        Counts,
        CountsAsMember,
        PythonCounts,
    }

    /// <summary>Hands over each answer in turn, and returns the numbers that were not used.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static UnusedNumbers Read(Origin origin, Graph graph, SolutionSettings settings, Action<Answer> take)
    {
        var parser = new AnswerParser(origin, graph, settings);
        using var stream = new PeekableStream(ByteSource.Open(origin.Name, origin.Settings));
        switch (KindOf(Encoding.UTF8.GetString(stream.Peek(HeadBytes)), parser.Vertices))
        {
            case Kind.SampleSet:
                SampleSetReader.Read(stream, parser, take);
                break;
            case (Kind.Counts or Kind.CountsAsMember) and var kind:
                CountsReader.Read(stream, parser, kind == Kind.CountsAsMember, take);
                break;
            case Kind.PythonCounts:
                throw origin.Error(null, "this is a Python dictionary as printed; "
                    + "save it with json.dump, or pass it to score in the Python package exact-cheeger");
            default:
                var samples = new SampleLines(parser);
                for (var lines = new LineReader(stream, origin); lines.Read();)
                {
                    if (samples.Read(lines.Text, lines.Number) is { } answer)
                        take(answer);
                }

                break;
        }

        return parser.Unused;
    }

    /// <summary>What a text is if it holds samples and cannot be one solution, or else null.</summary>
    public static string? Describe(string text, Graph graph, SolutionSettings settings)
    {
        var plain = new SolutionSettings(Quantity.MaxCut) { Model = settings.Model, Base = settings.Base };
        var parser = new AnswerParser(new("", new()), graph, plain);
        return KindOf(text[..Math.Min(text.Length, HeadBytes)], parser.Vertices) switch
        {
            Kind.SampleSet when !HasSolution() => "dimod's SampleSet of samples",
            Kind.Counts or Kind.PythonCounts => "a dictionary of counts",
            Kind.CountsAsMember when !HasSolution() => "a dictionary of counts",
            Kind.Lines when DescribeLines(text, parser) is { } samples && !IsLog() => samples,
            _ => null,
        };

        // What precedes a line captioned as the solution may be earlier solutions.
        bool IsLog() =>
            SolverLogs.SolutionLine(text.Split('\n', StringSplitOptions.TrimEntries), parser.Vertices) is not null;

        bool HasSolution() =>
            JsonText.TryParse(text) is { } json && SolutionJson.Of(json, settings.Quantity).Body is not null;
    }

    private static string? DescribeLines(string text, AnswerParser parser)
    {
        var samples = new SampleLines(parser);
        var lines = new StringReader(text);
        int answers = 0;
        try
        {
            for (int line = 1; line <= HeadLines && lines.ReadLine() is { } content; line++)
            {
                // Results of ours are for --claims.
                if (content.StartsWith("{\"schema\"", StringComparison.Ordinal))
                    return null;

                // Two lines that are each a set may be the two sides of one cut.
                bool isSet = content.TrimStart().StartsWith('{') && !content.Contains(':');
                answers += isSet || samples.Read(content, line) is null ? 0 : 1;
                if (answers > 0 && samples.Columns?.HasValueOrCount == true)
                    return "a table of samples";

                // With two vertices, two lines of two entries may be pairs.
                if (answers > 1 && parser.Vertices.Count > 2)
                    return "a list of samples";
            }
        }
        catch (InputException)
        {
            // A line that is no sample may still be part of a solution.
        }

        return samples.Columns?.Names.Contains("num_occurrences") == true ? "a table of samples" : null;
    }

    private static Kind KindOf(string head, VertexFinder vertices)
    {
        if (!head.AsSpan().TrimStart().StartsWith('{'))
            return Kind.Lines;
        if (SampleSetMember().IsMatch(head))
            return Kind.SampleSet;

        // A map from vertices to sides may start with a key such as "10" too. A key may be longer than the head.
        if (FirstKey().Match(head) is { Success: true, Groups: var groups } && !IsVertex(groups["key"].Value))
            return groups["quote"].Value == "'" ? Kind.PythonCounts : Kind.Counts;
        return CountsMember().IsMatch(head) ? Kind.CountsAsMember : Kind.Lines;

        bool IsVertex(string key) => vertices.IsName(key)
            || (VertexFinder.AsNumber(key) is { } number
                && (vertices.Find(key) is not null || (number <= vertices.Count && key.Length < vertices.Count)));
    }

    [GeneratedRegex("""
        "type"\s*:\s*"SampleSet"|"sample_data"\s*:\s*\{
        """)]
    private static partial Regex SampleSetMember();

    [GeneratedRegex("""\A\s*\{\s*(?<quote>["'])(?<key>0x[0-9a-fA-F]+|0b[01]+|[01][01 ]*)(["']|\z)""")]
    private static partial Regex FirstKey();

    [GeneratedRegex("""
        "counts"\s*:\s*\{\s*"[01]
        """)]
    private static partial Regex CountsMember();
}
