using ExactCheeger.Input;

namespace ExactCheeger;

// These members belong on Graph, where users look for them. They are defined here because Core does not know the
// formats.
public sealed partial class Graph
{
    /// <summary>
    /// The one graph in a file of any supported format, or a named one such as <c>karate</c> or <c>cycle:5</c>.
    /// </summary>
    /// <exception cref="InputException">
    /// There is no such file or name, or the file is not exactly one graph.
    /// </exception>
    public static Graph Load(string pathOrName, ReadOptions? options = null) =>
        GraphSource.Load(
            pathOrName ?? throw new ArgumentNullException(nameof(pathOrName)),
            ReadOptions.Settings(options));

    /// <summary>The graphs in a file, such as a graph6 stream. Each is read when it is asked for.</summary>
    /// <exception cref="InputException">Thrown while enumerating, at the first graph that cannot be read.</exception>
    public static IEnumerable<Graph> LoadAll(string pathOrName, ReadOptions? options = null) =>
        GraphSource
            .Open(pathOrName ?? throw new ArgumentNullException(nameof(pathOrName)), ReadOptions.Settings(options))
            .Select(input => input.Graph);

    /// <summary>The one graph that a file with this content would hold.</summary>
    /// <exception cref="InputException">The text is not exactly one graph.</exception>
    public static Graph Parse(string text, ReadOptions? options = null) =>
        GraphSource.Parse(text ?? throw new ArgumentNullException(nameof(text)), ReadOptions.Settings(options));
}
