using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;

namespace ExactCheeger.Judging.Corpus;

/// <summary>
/// Graphs with their exact answers: the copy that the library carries, and the computation that makes it.
/// </summary>
internal static class OracleCorpus
{
    private const int MostVerticesWithSpectra = 6;
    private const int MostVerticesWithSpectraInQuick = 8;

    private static readonly Lazy<CorpusEntry[]> Stored = new(() => [.. Lines().Select(CorpusJson.Read)]);

    /// <summary>The stored rows, in the order of the file. Any thread may read them.</summary>
    public static IReadOnlyList<CorpusEntry> Entries => Stored.Value;

    /// <summary>The stored file, line by line.</summary>
    public static IEnumerable<string> Lines()
    {
        using var reader = new StreamReader(typeof(OracleCorpus).Assembly.GetManifestResourceStream("corpus.jsonl")!);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    /// <summary>
    /// Solves every graph afresh. The result does not depend on the work's seed or threads, or on how the solvers are
    /// tuned.
    /// </summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static IReadOnlyList<CorpusEntry> Compute(Work work)
    {
        CorpusGraph[] graphs = [.. CorpusGraphs.All()];
        var entries = new CorpusEntry[graphs.Length];
        Workers.For(graphs.Length, work.Threads, index =>
        {
            work.Progress?.Invoke($"corpus: graph {index + 1} of {graphs.Length}");
            entries[index] = Solve(graphs[index], work with { Threads = 1, Seed = 0, Progress = null });
        });
        return entries;
    }

    private static CorpusEntry Solve(CorpusGraph source, Work work)
    {
        var graph = source.Graph;
        var values = ExactSolver.Solve(graph, Enum.GetValues<Quantity>(), work);
        bool isQuick = source.Tags.Contains(CorpusGraph.Quick);
        bool hasSpectra = graph.VertexCount <= (isQuick ? MostVerticesWithSpectraInQuick : MostVerticesWithSpectra);
        var spectra = Enum.GetValues<SpectralOperator>().Where(op => hasSpectra && op.WhyUndefinedOn(graph) is null)
            .ToDictionary(op => op, op => Spectrum.Of(graph, op, work));
        if (values.Values.Any(value => value?.Proven == false) || spectra.Values.Any(spectrum => !spectrum.IsComplete))
            throw new OperationCanceledException($"The work was stopped before {source.Name} was solved.");
        var optima = values
            .Where(pair => pair.Value is not null)
            .ToDictionary(pair => pair.Key, pair => pair.Value!.Value);
        var cuts = StableWitnesses.Cuts(graph, optima, work);
        var eigenpairs = spectra.ToDictionary(
            pair => pair.Key,
            pair => StableWitnesses.Eigenvectors(graph, pair.Key, pair.Value.Eigenvalues.Select(e => e.Value), work));
        return new(source, cuts, eigenpairs);
    }
}
