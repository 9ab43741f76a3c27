using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Models;

namespace ExactCheeger.Input;

/// <summary>A format that is read. A new one needs a reader that proposes readings, and an entry here.</summary>
/// <param name="Id">Its name in the library.</param>
/// <param name="Names">Its names for <c>--format</c>. Results give the first.</param>
/// <param name="Propose">The readings in this format that a sample allows.</param>
/// <param name="Extensions">The endings of file names that break a tie in its favour.</param>
internal sealed record FileFormat(
    GraphFormat Id, string[] Names, Func<Sample, IEnumerable<Candidate>> Propose, params string[] Extensions)
{
    /// <summary>Those with a signature come first, since one that finds it ends the search.</summary>
    public static readonly FileFormat[] All =
    [
        new(GraphFormat.GraphML, ["graphml"], GraphMLReader.Propose) { HasNamedWeights = true },
        new(GraphFormat.NodeLink, ["json"], JsonFile.Propose) { HasNamedWeights = true },
        new(GraphFormat.Pajek, ["pajek"], PajekReader.Propose),
        new(GraphFormat.Gml, ["gml"], GmlReader.Propose) { HasNamedWeights = true },
        new(GraphFormat.Lp, ["lp"], LpReader.Propose),
        new(GraphFormat.Qs, ["qs"], QsReader.Propose, ".qs"),
        new(GraphFormat.Qbsolv, ["qbsolv"], QbsolvReader.Propose),
        new(GraphFormat.Dimacs, ["dimacs"], DimacsReader.Propose),
        new(GraphFormat.MatrixMarket, ["mtx"], MatrixMarketReader.Propose, ".mtx"),
        new(GraphFormat.Graph6, ["graph6", "sparse6"], Graph6.Propose, ".g6", ".s6", ".d6"),
        new(GraphFormat.Metis, ["metis"], MetisReader.Propose, ".graph", ".metis"),
        new(GraphFormat.Matrix, ["matrix"], MatrixCandidates.Propose, ".adj", ".mat", ".matrix"),
        new(GraphFormat.Gset, ["gset"], GsetReader.Propose, ".gset", ".mc", ".rud", ".rudy"),
        new(GraphFormat.EdgeList, ["edgelist", "csv", "tsv"], EdgeListCandidates.Propose,
            ".edges", ".edgelist", ".el", ".ncol") { HasNamedWeights = true },
    ];

    public string Name => Names[0];

    /// <summary>Whether <c>--weight</c> has anything to choose from.</summary>
    public bool HasNamedWeights { get; init; }

    public static FileFormat Of(GraphFormat id) => All.First(format => format.Id == id);

    /// <summary>The format that a file's extension suggests, under any ending for compression.</summary>
    public static GraphFormat? SuggestedBy(string name)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        return extension is ".gz" or ".bz2" or ".xz"
            ? SuggestedBy(Path.GetFileNameWithoutExtension(name))
            : Array.Find(All, format => format.Extensions.Contains(extension))?.Id;
    }
}
