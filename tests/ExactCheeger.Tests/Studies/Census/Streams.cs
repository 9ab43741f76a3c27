using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Tests.Studies.Census;

/// <summary>Streams of graphs, and censuses of them.</summary>
internal static class Streams
{
    /// <summary>The graphs are the output, and the log is the error.</summary>
    public static ToolResult Geng(params string[] args) => Tool.RunProgram(Outside.Program("geng"), args);

    public static string[] Lines(this string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Sparse graphs, some of them disconnected or without an edge.</summary>
    public static string Random(int count, int vertices, int firstSeed = 0) => string.Concat(
        from seed in Enumerable.Range(firstSeed, count)
        select Graph6.Encode(NamedGraphs.Random(vertices, 0.35, (ulong)seed)) + "\n");

    public static ToolResult Count(string stream, params string[] args) =>
        Tool.RunWithInput(stream, ["census", "--json", .. args]);

    public static long Number(this ToolResult result, string path) => result.Json.At(path).GetInt64();
}
