using System.Text;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input;

/// <summary>
/// The entry point to every reader. Graphs are read lazily, and bad input throws an <see cref="InputException"/>.
/// </summary>
internal static class GraphSource
{
    /// <summary>
    /// The graphs of a GRAPH argument: a file, <c>-</c> for standard input, <c>FILE#2</c> for the second graph of a
    /// file, or a name. A file that exists wins over the others.
    /// </summary>
    public static IEnumerable<GraphInput> Open(string argument, ReadSettings settings)
    {
        if (argument == "-" || File.Exists(argument))
            return OpenFile(argument, settings);

        // Select defers the work and its errors until enumeration, as for a file.
        return new[] { argument }.Select(name => PathOf(name) is { } path
            ? OpenPart(path, name, settings)
            : AsAsked(GraphNames.Open(name, settings), new(name, settings)));
    }

    /// <summary>The existing file that a GRAPH argument names, without any <c>#2</c>. Null if there is none.</summary>
    public static string? PathOf(string argument)
    {
        if (File.Exists(argument))
            return argument;
        int mark = argument.LastIndexOf('#');
        bool isPart = mark > 0 && RowReader.TryWhole(argument.AsSpan(mark + 1), out _) && File.Exists(argument[..mark]);
        return isPart ? argument[..mark] : null;
    }

    public static IEnumerable<GraphInput> OpenFile(string path, ReadSettings settings) =>
        Read(() => ByteSource.Open(path, settings), new(path, settings));

    /// <summary>
    /// The graphs of a stream, which stays open. Messages use the name, and its extension is a hint to the format.
    /// </summary>
    public static IEnumerable<GraphInput> Open(Stream stream, string name, ReadSettings settings) =>
        Read(() => ByteSource.Unwrap(stream, name, leaveOpen: true), new(name, settings));

    /// <summary>The one graph that a GRAPH argument holds.</summary>
    public static Graph Load(string argument, ReadSettings? settings = null) =>
        Only(Open(argument, settings ?? new()), argument).Graph;

    /// <summary>The one graph that the content of a file holds.</summary>
    public static Graph Parse(string text, ReadSettings? settings = null) =>
        ParseInput(text, settings ?? new()).Graph;

    public static GraphInput ParseInput(string text, ReadSettings settings) =>
        Only(Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "text", settings), "text");

    public static GraphInput Only(IEnumerable<GraphInput> inputs, string name) => inputs.Take(2).ToArray() switch
    {
        [var only] => only,
        [] => throw new InputException(name, null, "there is no graph in it"),
        _ => throw new InputException(name, null, "it holds several graphs, where one is needed"
            + (File.Exists(name) ? $"; name one, as in {name}#1" : "")),
    };

    private static GraphInput AsAsked(GraphInput input, Origin origin) =>
        origin.Settings.Models is { } models ? origin.Notes.Complete(models.Apply(input), origin) : input;

    // The graphs before the wanted one are read in silence. A bad one is not skipped, which would shift the numbers.
    private static GraphInput OpenPart(string path, string name, ReadSettings settings)
    {
        _ = RowReader.TryWhole(name.AsSpan(path.Length + 1), out long wanted);
        long found = 0;
        foreach (var input in OpenFile(path, settings with { Warn = _ => { }, SkipBadGraph = null }))
        {
            if (++found != wanted)
                continue;
            foreach (string warning in input.Warnings)
                settings.Warn(warning);
            return input with { Name = name };
        }

        throw new InputException(name, null, found == 1 ? "the file holds only #1" : $"the file holds #1 to #{found}");
    }

    private static IEnumerable<GraphInput> Read(Func<Stream> open, Origin origin)
    {
        List<string> warnings = [];
        var settings = origin.Settings with { Warn = warnings.Add + origin.Settings.Warn };
        using var stream = open();
        var lines = new LineReader(stream, origin with { Settings = settings }) { NotesComments = true };
        if (Detector.Detect(lines) is not var (format, reading))
        {
            // Only a stream of graph6 lines may be empty.
            if (settings.Format == GraphFormat.Graph6)
                yield break;
            throw origin.Error(null, "there is no graph in it");
        }

        if (settings.WeightName is not null && !format.HasNamedWeights)
            lines.Origin.Warn(null, "--weight is ignored, as this format has one place for weights");
        foreach (var input in reading.Read(lines))
        {
            yield return AsAsked(input, lines.Origin) with { Format = format.Name, Warnings = [.. warnings] };
            warnings.Clear();
        }
    }
}
