using System.Security.Cryptography;
using System.Text;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger.Core.Graphs;

/// <summary>
/// A graph or a model, apart from the way in which a file lists it. The vertices are sorted by name, since an edge list
/// numbers them as they come. A model is a graph whose edges to one more vertex, the last, are the linear terms.
/// </summary>
internal sealed class CanonicalForm
{
    private const int FingerprintBytes = 8;
    private const int EdgesInAPiece = 512;

    private readonly Graph graph;
    private readonly VertexLabels labels;
    private readonly QuadraticModel? model;

    public CanonicalForm(Graph graph) => (this.graph, labels) = Sorted(graph, graph.Names);

    public CanonicalForm(QuadraticModel model)
    {
        this.model = model;
        var listed = (model.Convention.PairsTwice ? model.Relisted(pairsTwice: false) : model).Listed;
        (graph, labels) = Sorted(listed, new(model.VariableCount, variable => model.Labels[variable]));
    }

    private string Noun => model?.Convention.Noun ?? "a graph";

    /// <summary>The start of the SHA-256 of the text that docs/reference/certificates.md specifies.</summary>
    public string Fingerprint()
    {
        // Setting up a hash in pieces would cost a small graph more than all the rest.
        if (graph.EdgeCount <= EdgesInAPiece)
            return Convert.ToHexStringLower(SHA256.HashData(Piece(0)), 0, FingerprintBytes);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (int first = 0; first < graph.EdgeCount; first += EdgesInAPiece)
            hash.AppendData(Piece(first));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, FingerprintBytes);
    }

    /// <summary>
    /// How this one, a certificate's, differs from the other; null if it does not. Vertices must have the same names,
    /// unless one of the two only numbers them.
    /// </summary>
    public string? Difference(CanonicalForm other, string otherName)
    {
        if (model?.Kind != other.model?.Kind)
            return Contrast($"is about {Noun}", $"is read as {other.Noun}");
        if (model is not null && other.model is { } given)
        {
            if (model.Sense != given.Sense)
                return Contrast($"seeks the {model.Convention.Optimum}", $"the {given.Convention.Optimum}");
            if (model.Offset != given.Offset)
                return Contrast($"has the offset {model.Offset.ToText()}", $"has {given.Offset.ToText()}");
        }

        if (labels.Count != other.labels.Count)
        {
            string count = model is null ? Phrases.Vertices(labels.Count) : Phrases.Count(labels.Count, "variable");
            return Contrast($"has {count}", $"has {other.labels.Count}");
        }

        if (!labels.AreNumbers && !other.labels.AreNumbers && other.labels.Except(labels).FirstOrDefault() is { } name)
            return Contrast($"has no {(model is null ? "vertex" : "variable")} {Phrases.Quote(name)}", "has");

        var differing = DifferingEdges(other.graph);
        if (differing.Take(1).ToArray() is not [var (u, v, own, others)])
            return null;
        string noun = model is null ? "edge" : "term";
        string ends = v == labels.Count ? other.labels[u] : $"{other.labels[u]} {other.labels[v]}";
        return Contrast($"gives the {noun} {Phrases.Quote(ends)} {Weight(own)}", $"gives it {Weight(others)}")
            + (differing.Count() - 1 is > 0 and var more ? $"; {Phrases.Count(more, $"more {noun}")} too" : "");

        string Contrast(string here, string there) => $"the certificate {here}, but {otherName} {there}";

        static string Weight(Rational weight) => weight.IsZero ? "no weight" : $"the weight {weight.ToText()}";
    }

    // Vertices past the labels keep their places.
    private static (Graph, VertexLabels) Sorted(Graph graph, VertexLabels labels)
    {
        if (labels.SortedOrder() is not { } order)
            return (graph, labels);
        int[] places = [.. Enumerable.Range(0, graph.VertexCount)];
        foreach (var (place, vertex) in order.Index())
            places[vertex] = place;
        var ends = graph.Tails.Zip(graph.Heads, (u, v) => Key(places[u], places[v])).ToArray();
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount)];
        Array.Sort(ends, edges);
        var sorted = new Graph(
            VertexLabels.Numbered(graph.VertexCount, 0),
            Array.ConvertAll(ends, key => (int)(key >> 32)),
            Array.ConvertAll(ends, key => (int)key),
            graph.Weights.Select(edges));
        return (sorted, labels.Select(order));
    }

    private static long Key(int u, int v) => ((long)Math.Min(u, v) << 32) | (uint)Math.Max(u, v);

    // The lines of some edges, after the heading if they are the first.
    private byte[] Piece(int first)
    {
        var text = new StringBuilder(capacity: 256);
        if (first == 0 && model is not null)
            text.AppendJoin(' ', model.Convention.KindName, model.Convention.SenseName, model.Offset.ToText() + "\n");
        if (first == 0)
            text.Append(graph.VertexCount).Append(' ').Append(graph.EdgeCount).Append('\n');
        string? common = graph.Weights.AreAllOne ? "1" : null;
        for (int e = first; e < Math.Min(graph.EdgeCount, first + EdgesInAPiece); e++)
        {
            text.Append(graph.Tails[e] + 1).Append(' ').Append(graph.Heads[e] + 1).Append(' ');
            text.Append(common ?? graph.Weights.TrueWeight(e).ToText()).Append('\n');
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }

    // Merges the two sorted lists. An edge that one lacks has the weight 0 there.
    private IEnumerable<(int U, int V, Rational Own, Rational Others)> DifferingEdges(Graph other)
    {
        for (int e = 0, f = 0; e < graph.EdgeCount || f < other.EdgeCount;)
        {
            long key = Math.Min(KeyAt(graph, e), KeyAt(other, f));
            var own = KeyAt(graph, e) == key ? graph.Weights.TrueWeight(e++) : Rational.Zero;
            var others = KeyAt(other, f) == key ? other.Weights.TrueWeight(f++) : Rational.Zero;
            if (own != others)
                yield return ((int)(key >> 32), (int)key, own, others);
        }

        static long KeyAt(Graph graph, int e) =>
            e < graph.EdgeCount ? Key(graph.Tails[e], graph.Heads[e]) : long.MaxValue;
    }
}
