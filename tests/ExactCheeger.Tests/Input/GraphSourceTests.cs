using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Tests.Input.Graphs;

namespace ExactCheeger.Tests.Input;

public class GraphSourceTests
{
    [Theory]
    [InlineData("3 2\n1 2 5\n2 3 -7", "", "maxCut", "5")]
    [InlineData("3 3\n1 2 -1\n2 3 -1\n1 3 -1", "", "maxCut", "0")]
    [InlineData("3 3\n1 2 -1\n2 3 -1\n1 3 -1", "", "hMax.value", "1")]
    [InlineData("c x\np edge 3 1\ne 1 2", "", "hPlus.value", "1")]
    [InlineData("Bw\r\n", "", "hMax.value", "2/3")]
    [InlineData("a b 2\nb a 3", "--duplicates sum", "maxCut", "5")]
    [InlineData("a b 2\nb a 3", "--unweighted", "maxCut", "1")]
    [InlineData("3 2\n1 2 5", "--ignore-counts", "maxCut", "5")]
    [InlineData("4 3\n1 2\n2 3\n4 1", "--format EdgeList", "maxCut", "4")]
    [InlineData("x,y,p,q\na,b,2,3", "--header yes --weight q", "maxCut", "3")]
    public void Exact_SmallInput_HasItsKnownAnswer(string input, string options, string field, string expected)
    {
        string[] words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var result = Tool.RunWithInput(input, ["exact", "-", "--json", .. words]);
        Assert.Equal((0, expected), (result.Status, result.Json.Text(field)));
    }

    [Fact]
    public void Exact_OneVertex_HasNoRatios()
    {
        var json = Tool.RunWithInput("@", "exact", "-", "--json").Json;
        Assert.Equal(1, json.At("graph.vertices").GetInt32());
        Assert.Equal(JsonValueKind.Null, json.At("hPlus").ValueKind);
    }

    [Fact]
    public void Check_BitsOfAnEdgeList_FollowTheVerticesByNumber()
    {
        using var folder = new TempFolder();
        string graph = folder.Write("graph", "0 2\n2 1");
        string bits = folder.Write("bits", "001");
        var result = Tool.Run("check", graph, "--solution", bits, "--value", "2", "--json");
        Assert.Equal((0, "confirmed"), (result.Status, result.Json.Text("verdict")));
    }

    [Fact]
    public void Exact_LabelsOfMarkup_StayText()
    {
        using var folder = new TempFolder();
        string picture = folder.PathOf("cut.svg");
        var result = Tool.Run("exact", folder.Write("a&b.csv", "from,to\n<b>&,\e[2J\n"), "--svg", picture);
        Assert.Equal(0, result.Status);
        Assert.DoesNotContain('\e', result.Output + result.Error);
        Assert.Contains("<b>&", XDocument.Load(picture).Root!.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("KARATE", 34, 78)]
    [InlineData("petersen", 10, 15)]
    [InlineData("complete:5", 5, 10)]
    [InlineData("cycle:5", 5, 5)]
    [InlineData("path:1", 1, 0)]
    [InlineData("random:6,1/1,18446744073709551615", 6, 15)]
    [InlineData("g6::An", 2, 1)]
    public void Load_Name_GivesTheGraph(string name, int vertices, int edges) =>
        Assert.Equal((vertices, edges), Size(GraphSource.Load(name)));

    [Theory]
    [InlineData("peterson", "did you mean petersen?")]
    [InlineData("cylce:7", "did you mean cycle:7?")]
    [InlineData("random:5,0.5", "random:N,P,SEED")]
    [InlineData("G14", "gset:G14")]
    [InlineData("absent.txt", "absent.txt: no such file")]
    [InlineData(".", "folder")]
    [InlineData("cycle:2", "from 3")]
    [InlineData("path:2000000000", "limit")]
    [InlineData("complete:1000000", "limit")]
    [InlineData("random:5,2,1", "probability")]
    [InlineData("random:5,1,-1", "SEED")]
    [InlineData("g6:D?", "truncated")]
    public void Load_BadName_SaysWhatWasMeant(string name, string advice) =>
        Reading.IsRefused(() => GraphSource.Load(name), advice);

    [Fact]
    public void Load_GsetName_FindsAnyCaseAndEnding()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("g14.TXT.gz"), RoundTripTests.Gzip(Encoding.ASCII.GetBytes("3 1\n1 2 1\n")));
        var settings = new ReadSettings { GsetDirectory = folder.Root };
        Assert.Equal((3, 1), Size(GraphSource.Load("gset:G14", settings)));
        string advice = $"gset fetch|{GsetFolder.Variable}|{folder.Root}";
        Reading.IsRefused(() => GraphSource.Load("gset:G1", settings), advice);
    }

    [Theory]
    [InlineData("1/8", "0.125")]
    [InlineData("-3/50", "-0.06")]
    [InlineData("10/2", "5")]
    [InlineData("1/6", "1/6")]
    public void Spell_Weight_IsADecimalWhereOneEnds(string weight, string expected) =>
        Assert.Equal(expected, GsetWriter.Spell(NumberParser.Parse(weight)));

    // Sizes as the files' sources state them, or as counted with sort and uniq.
    [TheoryNeeding(Outside.Data)]
    [InlineData("bio-diseasome.mtx", 516, 1188)]
    [InlineData("queen5_5.col", 25, 160)]
    [InlineData("myciel4.col", 23, 71)]
    [InlineData("karate.graph", 34, 78)]
    [InlineData("karate.edgelist", 34, 77)]
    [InlineData("lesmis.graph", 77, 254)]
    [InlineData("example.graph", 4, 2)]
    [InlineData("as20000102.txt", 6474, 12572)]
    [InlineData("dolphins.gml", 62, 159)]
    [InlineData("dolphins.net", 62, 159)]
    [InlineData("sampleMaxCut.txt", 3, 2)]
    public void Load_RealFile_HasItsSizeWithOrWithoutItsExtension(string name, int vertices, int edges)
    {
        Assert.Equal((vertices, edges), Size(GraphSource.Load(Sample(name))));
        Assert.Equal((vertices, edges), Size(Reading.Of(File.ReadAllBytes(Sample(name))).Input.Graph));
    }

    [FactNeeding(Outside.Data)]
    public void Open_GsetFiles_GetNoWarning()
    {
        var settings = new ReadSettings { GsetDirectory = Outside.DataFile("gset") };
        Assert.All(["G1", "G11", "G14", "G48", "G70"], name =>
        {
            var input = GraphSource.Open("gset:" + name, settings).Single();
            Assert.Equal(("gset", 0), (input.Format, input.Warnings.Count));
        });
    }

    [FactNeeding(Outside.Data)]
    public void Load_OneGraphInTwoFormats_IsTheSame()
    {
        Assert.Equal(Describe(Outside.DataFile("gset/G51")), Describe(Sample("G51.mtx")));
        Assert.Equal(Describe(Sample("N5-all.g6")), Describe(Sample("N5-all.s6")));
        Assert.Equal(GraphSource.Load("karate").Edges, GraphSource.Load(Sample("karate.graph")).Edges);
    }

    [FactNeeding(Outside.Data)]
    public void Exact_RealFiles_HaveTheirKnownAnswers()
    {
        Assert.Equal("11/10", Tool.Run("exact", Sample("square.mc"), "--json").Json.Text("maxCut"));
        var queens = Tool.Run("exact", Sample("queen5_5.col"), "--json", "--quantity", "hPlus");
        Assert.Equal("5/8", queens.Json.Text("hPlus.value"));
        Reading.IsRefused(() => GraphSource.Load(Sample("queen5_5_badcount.col")), "160|152");
    }

    [FactNeeding("python:networkx")]
    public void Load_WhatNetworkXWrites_IsItsGraph()
    {
        const string Script = """
            import networkx as nx
            g = nx.Graph()
            g.add_weighted_edges_from([('a', 'é', 2), ('a', 'c', -0.25), ('é', 'd', 1e-07)])
            nx.write_edgelist(g, '1')
            nx.write_weighted_edgelist(g, '2', delimiter=',')
            nx.write_gml(g, '3')
            nx.write_graphml(g, '4')
            nx.write_pajek(g, '5')
            nx.write_gml(g, '6.gz')
            nx.write_graphml(g, '7.bz2')
            """;
        using var folder = new TempFolder();
        string python = Outside.PythonWith("networkx");
        var run = Tool.RunProgram(python, ["-c", Script], start => start.WorkingDirectory = folder.Root);
        Assert.Equal(0, run.Status);
        var graphs = Directory.GetFiles(folder.Root).SelectMany(Describe);
        Assert.Equal(Enumerable.Repeat("a é c d: a-é=2 a-c=-1/4 é-d=1/10000000", 7), graphs);
    }

    private static string Sample(string name) => Outside.DataFile("samples/" + name);

    private static IEnumerable<string> Describe(string path) =>
        GraphSource.Open(path, new()).Select(input => Reading.Describe(input.Graph));

    private static (int, int) Size(Graph graph) => (graph.VertexCount, graph.EdgeCount);
}
