using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// Reads GRAPH arguments as one stream of graph6 and sparse6 lines, and hands out every Nth of them in batches.
/// </summary>
internal sealed class BatchReader(
    IEnumerable<string> sources, ReadSettings settings, Share share, int batchSize, Work work) : IDisposable
{
    /// <summary>Above this, graph6 takes more than a megabyte, however few edges there are.</summary>
    public const int MostVerticesInGraph6 = 4096;

    private const int MostBadLinesAtStart = 10;
    private const int LinesBetweenPolls = 1 << 12;

    private readonly Queue<string> waiting = new(sources);
    private Origin origin = new("", settings);
    private Stream? stream;
    private LineReader? lines;
    private int? badLinesAtStart;
    private ulong chainedHash;

    /// <summary>The lines read so far, of all shares.</summary>
    public long Graphs { get; private set; }

    /// <summary>
    /// Identifies the stream. The order of its graphs counts, since another order would give other shards.
    /// </summary>
    public string Identity => $"a stream of {Phrases.Count(Graphs, "graph")}, {chainedHash:x16}";

    /// <summary>False at the end of the last source. A batch may be empty.</summary>
    public bool Fill(Batch batch)
    {
        if (lines is null && waiting.Count == 0)
            return false;
        if (lines is null)
            origin = new(waiting.Dequeue(), settings);
        batch.Start(origin);
        try
        {
            if (!Fill(batch, lines ??= Open()))
                Dispose();
        }
        catch (InputException error)
        {
            batch.Failure = error;
            Dispose();
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            batch.IsCutShort = true;
        }

        return true;
    }

    public void Dispose()
    {
        stream?.Dispose();
        stream = null;
        lines = null;
    }

    // FNV-1a. It is part of the stored format, as the fingerprint.
    private static ulong Hash(ReadOnlySpan<byte> line)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte next in line)
            hash = (hash ^ next) * 0x100000001B3;
        return SeededRandom.Mix(hash);
    }

    private LineReader Open()
    {
        bool isStream = origin.Name == "-" || File.Exists(origin.Name);
        stream = isStream ? ByteSource.Open(origin.Name, settings) : LineOfNamedGraph();
        badLinesAtStart = 0;
        return new(stream, origin);
    }

    private MemoryStream LineOfNamedGraph()
    {
        var graph = GraphSource.Load(origin.Name, settings);
        if (graph.VertexCount <= MostVerticesInGraph6 && graph.Weights.AreAllOne)
            return new(Encoding.ASCII.GetBytes(Graph6.Encode(graph)));
        throw origin.Error(
            null,
            $"a census takes named graphs without weights, of at most {MostVerticesInGraph6} vertices; use 'exact'");
    }

    private bool Fill(Batch batch, LineReader reader)
    {
        while (batch.Count < batchSize)
        {
            if (reader.Number % LinesBetweenPolls == 0)
                work.ThrowIfStopped();
            if (!reader.ReadUnchecked())
                return false;
            var line = Graph6Line.WithoutHeader(reader.Bytes[Ascii.Trim(reader.Bytes)]);
            if (line is [] or [(byte)'#' or (byte)'%', ..])
                continue;
            if (badLinesAtStart is not null)
                RefuseOtherFormats(line);
            ulong hash = Hash(line);
            chainedHash = SeededRandom.Mix(chainedHash + hash);
            if (Graphs++ % share.Count != share.Index)
                continue;
            batch.Add(line, reader.Number, hash);

            // A larger graph may be slow to solve or have a long line, so it ends its batch.
            if (new Graph6Line(line) is { VertexCount: > TinySolver.MostVertices } or { Problem: not null })
                break;
        }

        return true;
    }

    // Gives up on a source that starts with many bad lines. An edge list would otherwise get an error for each line.
    private void RefuseOtherFormats(ReadOnlySpan<byte> line)
    {
        badLinesAtStart = new Graph6Line(line).Problem is null ? null : badLinesAtStart + 1;
        if (badLinesAtStart > MostBadLinesAtStart)
        {
            throw origin.Error(
                null, "is not graph6 or sparse6, the formats that a census reads; the rest of it is skipped");
        }
    }
}
