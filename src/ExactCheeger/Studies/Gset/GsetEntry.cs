using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;

namespace ExactCheeger.Studies.Gset;

/// <summary>What identifies one G-set graph, whatever its file is called and however that was saved.</summary>
/// <param name="Name">Such as G14.</param>
/// <param name="Vertices">The number of vertices.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Fingerprint">See <see cref="FingerprintOf"/>.</param>
/// <param name="BestKnownCut">The best published cut: see <see cref="GsetCatalog.BestKnownCredit"/>.</param>
internal sealed record GsetEntry(string Name, int Vertices, int Edges, string Fingerprint, int BestKnownCut)
{
    private const int FingerprintBytes = 8;

    /// <summary>
    /// The start of the SHA-256 of the lines "n m" and "u v w", with u &lt; v counted from 1 and the edges sorted.
    /// </summary>
    public static string FingerprintOf(Graph graph)
    {
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{graph.VertexCount} {graph.EdgeCount}\n");
        var spellings = new Dictionary<BigInteger, string>();
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            if (!spellings.TryGetValue(graph.Weights[e], out string? weight))
            {
                weight = graph.Weights.TrueWeight(e).ToText();
                spellings[graph.Weights[e]] = weight;
            }

            text.Append(CultureInfo.InvariantCulture, $"{graph.Tails[e] + 1} {graph.Heads[e] + 1} {weight}\n");
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(text.ToString())), 0, FingerprintBytes);
    }

    /// <summary>The error for graphs that a folder lacks, which says how to get them.</summary>
    public static InputException Missing(string folder, string names) => new(
        folder,
        null,
        $"no file for {names}. Get G-set with 'exact-cheeger gset fetch', or point --dir at a folder with a copy.");

    /// <summary>This graph from its file in the folder.</summary>
    /// <exception cref="InputException">There is no such file, or it is damaged.</exception>
    public Graph Load(string folder)
    {
        string path = GsetFolder.Find(folder, Name) ?? throw Missing(folder, Name);
        using var file = File.OpenRead(path);
        return Read(file, path);
    }

    /// <summary>This graph from the content of a file, which errors call <paramref name="source"/>.</summary>
    /// <exception cref="InputException">The content is anything else.</exception>
    public Graph Read(Stream content, string source)
    {
        Graph graph;
        try
        {
            graph = GraphSource.Only(GraphSource.Open(content, Name, new() { Format = GraphFormat.Gset }), Name).Graph;
        }
        catch (InputException error)
        {
            // The reader's advice is about options for other graphs, and no option mends this one.
            var clauses = error.Message.Split("; ");
            var facts = clauses.Skip(1).Where(clause => !clause.Contains("--", StringComparison.Ordinal));
            throw Damaged(string.Join("; ", facts.Prepend(clauses[0])));
        }

        if (graph.VertexCount != Vertices || graph.EdgeCount != Edges)
        {
            throw Damaged(
                $"it has {graph.VertexCount} vertices and {graph.EdgeCount} edges in place of {Vertices} and {Edges}");
        }

        if (FingerprintOf(graph) != Fingerprint)
            throw Damaged("its edges or weights differ from the published ones");
        return graph;

        InputException Damaged(string cause) => new(source, null, $"this is not an intact copy of {Name}: {cause}");
    }
}
