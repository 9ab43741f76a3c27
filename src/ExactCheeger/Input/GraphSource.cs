using System.Text;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input;

/// <summary>
/// The entry point to every reader. Graphs are read lazily, and bad input throws an <see cref="InputException"/>.
/// </summary>
internal static class GraphSource
{
    /// <summary>
    /// The graphs of a GRAPH argument: a file, <c>-</c> for standard input, or a name. A file that exists wins over a
    /// name.
    /// </summary>
    public static IEnumerable<GraphInput> Open(string argument, ReadSettings settings)
    {
        if (argument == "-" || File.Exists(argument))
            return OpenFile(argument, settings);

        // Select defers the work and its errors until enumeration, as for a file.
        return new[] { argument }.Select(name => new GraphInput(name, GraphNames.Resolve(name, settings)));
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
        Only(Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "text", settings ?? new()), "text").Graph;

    public static GraphInput Only(IEnumerable<GraphInput> inputs, string name) => inputs.Take(2).ToArray() switch
    {
        [var only] => only,
        [] => throw new InputException(name, null, "there is no graph in it"),
        _ => throw new InputException(name, null, "it holds several graphs, where one is needed"),
    };

    private static IEnumerable<GraphInput> Read(Func<Stream> open, Origin origin)
    {
        using var stream = open();
        foreach (var input in Read(new LineReader(stream, origin)))
            yield return input;
    }

    private static IEnumerable<GraphInput> Read(LineReader lines)
    {
        var origin = lines.Origin;
        if (FormatDetector.Detect(lines) is not { } layout)
        {
            // Only a stream of graph6 lines may be empty.
            if (origin.Settings.Format == GraphFormat.Graph6)
                return [];
            throw origin.Error(null, "there is no graph in it");
        }

        bool hasNamedWeights = layout.Format is GraphFormat.EdgeList or GraphFormat.Gml or GraphFormat.GraphML;
        if (origin.Settings.WeightName is not null && !hasNamedWeights)
            origin.Warn(null, "--weight is ignored, as this format has one place for weights");

        var rows = new RowReader(lines, layout.Separator);
        return layout.Format switch
        {
            GraphFormat.Graph6 => Graph6.Read(lines),
            GraphFormat.Gset => [GsetReader.Read(rows)],
            GraphFormat.EdgeList => [EdgeListReader.Read(rows, layout)],
            GraphFormat.Matrix => [MatrixReader.Read(rows, layout.HasHeader)],
            GraphFormat.Metis => [MetisReader.Read(rows, layout.SkipsBlankLines)],
            GraphFormat.Dimacs => [DimacsReader.Read(lines)],
            GraphFormat.MatrixMarket => [MatrixMarketReader.Read(rows, layout.Preamble.Banner)],
            GraphFormat.Pajek => [new PajekReader(lines).Read()],
            GraphFormat.Gml => [new GmlReader(lines).Read()],
            _ => [GraphMLReader.Read(lines)],
        };
    }
}
