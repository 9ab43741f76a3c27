using System.Text;
using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Tests.Input.Graphs;

public class Graph6Tests
{
    // The padding of sparse6 has a special case at 2, 4, 8 and 16 vertices, and the size takes more characters from 63.
    [TheoryNeeding("genrang", "copyg", "listg")]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(63)]
    public void Decode_NautysRandomGraphs_HaveTheEdgesThatNautyLists(int n)
    {
        using var folder = new TempFolder();
        string file = folder.Write("dense", Nauty("genrang", "-g", "-P1/5", "-S1", $"{n}", "40"));
        string[] dense = Words(File.ReadAllText(file));
        string[] sparse = Words(Nauty("copyg", "-s", file));
        var listed = new Queue<int>(Words(Nauty("listg", "-e", file)).Select(int.Parse));
        Assert.Equal(40, dense.Length);
        var masks = new uint[32];
        foreach (var (graph6, sparse6) in dense.Zip(sparse))
        {
            int vertexCount = listed.Dequeue();
            int edgeCount = listed.Dequeue();
            var edges = Enumerable.Range(0, edgeCount).Select(_ => (listed.Dequeue(), listed.Dequeue())).ToList();
            var expected = Graph.FromEdges(vertexCount, edges);
            Assert.Equal(graph6, Graph6.Encode(expected));
            foreach (string line in new[] { graph6, sparse6 })
            {
                var decoded = Graph6.Decode(line, new() { Warn = Assert.Fail });
                Assert.Equal(Reading.Describe(expected), Reading.Describe(decoded));
                Assert.Equal(n <= 32, Graph6.TryDecodeMasks(Encoding.ASCII.GetBytes(line), masks, out _));
                for (int v = 0; v < n && n <= 32; v++)
                    Assert.Equal(expected.Adjacency.NeighboursOf(v).ToArray().Sum(u => 1L << u), masks[v]);
            }
        }
    }

    [Theory]
    [InlineData("D?")]
    [InlineData(":AG")]
    [InlineData("&DI?AO?")]
    public void TryDecodeMasks_LineThatNeedsAMessage_Declines(string line) =>
        Assert.False(Graph6.TryDecodeMasks(Encoding.ASCII.GetBytes(line), new uint[32], out _));

    [Theory]
    [InlineData("Bw\nD?\n:An\n", 2)]
    [InlineData("D?\nBw\n\n:An\n", 1)]
    [InlineData("Bw\n:An\n1 2\n", 3)]
    public void Exact_BadLineInAStream_IsReportedAndTheOthersAnswered(string stream, int badLine)
    {
        var result = Tool.RunWithInput(stream, "exact", "-", "--json");
        Assert.Equal(2, result.Status);
        Assert.StartsWith($"error: -:{badLine}: ", result.Error, StringComparison.Ordinal);
        Assert.Equal(["g6:Bw", "g6::An"], result.JsonLines.Select(json => json.Text("graph.name")));
    }

    private static string Nauty(string program, params string[] args) =>
        Tool.RunProgram(Outside.Program(program), ["-q", .. args]).Output;

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
