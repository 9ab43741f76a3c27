using ExactCheeger.Input;
using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Tests.Input.Graphs;

/// <summary>A graph in each format, written from the specifications and not with the readers' code.</summary>
internal static class Writers
{
    public static TheoryData<string> Names =>
    [
        "gset", "list", "networkx", "csv", "matrix", "dimacs", "mtx", "metis", "gml", "graphml", "json", "pajek",
        "graph6",
    ];

    public static bool KeepsIsolatedVertices(string format) => format is not ("list" or "networkx" or "csv");

    /// <summary>Vertices are called 1 to n wherever the format lets us choose.</summary>
    public static string Write(string format, Graph graph)
    {
        var (n, m) = (graph.VertexCount, graph.EdgeCount);
        var edges = graph.Edges
            .Select(edge => (U: edge.U + 1, V: edge.V + 1, W: GsetWriter.Spell(edge.Weight)))
            .ToList();
        var arcs = edges.Concat(edges.Select(edge => (U: edge.V, V: edge.U, edge.W))).ToLookup(arc => arc.U);
        return format switch
        {
            "gset" => GsetWriter.ToText(graph),
            "list" => Edges((u, v, w) => $"{u}\t{v}\t{w}"),
            "networkx" => Edges((u, v, w) => $"{v} {u} {{'weight': {w}}}"),
            "csv" => "\"weight\";\"source\";\"target\"\n" + Edges((u, v, w) => $"{w.Replace('.', ',')};\"{u}\";{v}"),
            "matrix" => Vertices(u => string.Join(' ', Enumerable.Range(1, n).Select(v => Entry(u, v)))),
            "dimacs" => $"c graph\np edge {n} {m}\n" + Edges((u, v, w) => $"e {u} {v} {w}"),
            "mtx" => $"%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {m}\n"
                + Edges((u, v, w) => $"{v} {u} {w}"),
            "metis" => $"{n} {m} 1\n" + Vertices(u => string.Join(' ', arcs[u].Select(arc => $"{arc.V} {arc.W}"))),
            "gml" => "graph [\n"
                + Vertices(u => $"node [ id {u} ]")
                + Edges((u, v, w) => $"edge [ source {u} target {v} weight {w} ]")
                + "]\n",
            "graphml" => "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + "<graphml>\n<key id=\"w\" for=\"edge\" attr.name=\"weight\"/>\n<graph>\n"
                + Vertices(u => $"<node id=\"{u}\"/>")
                + Edges((u, v, w) => $"<edge source=\"{u}\" target=\"{v}\"><data key=\"w\">{w}</data></edge>")
                + "</graph>\n</graphml>\n",
            "json" => "{\"nodes\": [\n"
                + Vertices(u => $"{{\"id\": {u}}},")
                + "], \"links\": [\n"
                + Edges((u, v, w) => $"{{\"source\": {u}, \"target\": {v}, \"weight\": \"{w}\"}},")
                + "]}\n",
            "pajek" => $"*Vertices {n}\n"
                + Vertices(u => $"{u} \"v{u}\"")
                + "*Edges\n"
                + Edges((u, v, w) => $"{u} {v} {w}"),
            _ => Graph6.Encode(graph) + "\n",
        };

        string Entry(int u, int v) => arcs[u].FirstOrDefault(arc => arc.V == v).W ?? "0";

        string Edges(Func<int, int, string, string> line) =>
            string.Concat(edges.Select(edge => line(edge.U, edge.V, edge.W) + "\n"));

        string Vertices(Func<int, string> line) => string.Concat(Enumerable.Range(1, n).Select(u => line(u) + "\n"));
    }
}
