using ExactCheeger.Input;

namespace ExactCheeger.Tests.Input.Detection;

/// <summary>
/// Files that pass for a plain edge list, and hold evidence against that. <see cref="Reading"/> also follows every
/// option that their messages suggest.
/// </summary>
public class EvidenceTests
{
    private const string Square = "1 2 3 4: 1-2=5 1-4=2 2-3=7 3-4";
    private const string Cycle = "0 1 2 3: 0-1 0-3 1-2 2-3";
    private const string Banner = "%%MatrixMarket matrix coordinate ";

    [Theory]
    [InlineData("0,1,2¶1,2,5¶2,3,7¶3,4,1¶1,4,2", "", "0 1 2 3 4: 0-1=2 1-2=5 1-4=2 2-3=7 3-4", "pandas' column names")]
    [InlineData("0,1,2¶1,2,5¶2,3,7¶3,4,1¶1,4,2", "header=yes", Square, "")]
    [InlineData("0,1¶0,2¶1,3¶2,3", "", "0 1 2 3: 0-1 0-2 1-3 2-3", "pandas' column names '0 1' (--header yes)")]
    [InlineData("0,1¶0,2¶1,3¶2,3", "header=no", "0 1 2 3: 0-1 0-2 1-3 2-3", "")]
    [InlineData("0 1¶0 2¶1 3¶2 3", "", "0 1 2 3: 0-1 0-2 1-3 2-3", "")]
    [InlineData("0,1¶0,1¶1,2", "header=yes", "0 1 2: 0-1 1-2", "")]
    [InlineData("0,1¶a,b¶b,c¶c,a", "", "a b c: a-b a-c b-c", "--header no")]
    [InlineData("0,1,2¶0,1,5¶1,2,7¶2,3,1", "", "0 1 2 3: 0-1=5 1-2=7 2-3", "pandas' column names")]
    [InlineData(",0,1¶0,0,1¶1,1,2¶2,2,3¶3,0,3", "", Cycle, "")]
    [InlineData(",0,1,2¶0,0,1,5¶1,0,2,3¶2,1,2,4", "", "0 1 2: 0-1=5 0-2=3 1-2=4", "")]
    [InlineData(",a,b¶4,1,2¶7,2,3¶9,3,4", "", "1 2 3 4: 1-2 2-3 3-4", "")]
    [InlineData("Unnamed: 0,a,b¶0,7,8¶1,8,9", "", "7 8 9: 7-8 8-9", "")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"¶\"1\",1,2,5¶\"2\",2,3,7", "", "1 2 3: 1-2=5 2-3=7", "")]
    [InlineData("\"from\" \"to\"¶\"1\" 5 6¶\"2\" 6 7", "", "5 6 7: 5-6 6-7", "row numbers")]
    [InlineData("EndNodes_1,EndNodes_2,Weight¶1,2,5", "", "1 2: 1-2=5", "")]
    [InlineData("0,1,2,3¶0,1,0,1¶1,0,1,0¶0,1,0,1¶1,0,1,0", "", Cycle, "")]
    [InlineData("0 1 2 3¶1 0 1 2¶2 1 0 1¶3 2 1 0", "", "0 1 2 3: 0-1 0-2=2 0-3=3 1-2 1-3=2 2-3", "")]
    [InlineData(",a,b,c¶0,0,1,1¶1,1,0,0¶2,1,0,0", "", "a b c: a-b a-c", "")]
    public void DataFrame_IndexAndNumericHeader_AreReadOrNamed(
        string text, string options, string graph, string warnings) => Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("4,5¶1,2¶2,3¶3,4¶1,4¶1,3", "", "1 2 3 4: 1-2 1-3 1-4 2-3 3-4", "counts the vertices and edges")]
    [InlineData("4,3¶1,2¶2,3¶4,1", "", "1 2 3 4: 1-2 1-4 2-3 3-4", "--format gset")]
    [InlineData("4 5¶1 2¶2 3¶3 4¶1 4¶1 3", "a.edges", "1 2 3 4 5: 1-2 1-3 1-4 2-3 3-4 4-5", "--format gset")]
    [InlineData("4 3¶10 20¶20 30¶30 40", "", "3 4 10 20 30 40: 3-4 10-20 20-30 30-40", "the counts '4 3'")]
    [InlineData("1,0", "", "0 1: 0-1", "")]
    [InlineData("4¶0 1¶1 2¶2 3", "", "0 1 2 3: 0-1 1-2 2-3", "")]
    [InlineData("5¶1 2¶2 3", "", "1 2 3 4 5: 1-2 2-3", "")]
    [InlineData("3¶1 2 5¶2 3 7¶1 3 1", "", "1 2 3: 1-2=5 1-3 2-3=7", "")]
    [InlineData("3¶1 2¶2 3¶3 4", "", "1 2 3 4: 1-2 2-3 3-4", "")]
    [InlineData("3¶a b¶b c", "", "a b c: a-b b-c", "")]
    [InlineData("5¶1 2¶2 3¶3 4¶1 4¶1 3", "", "1 2 3 4 5: 1-2 1-3 1-4 2-3 3-4", "if it counts the edges")]
    [InlineData("4¶2¶1 2¶2 3", "", "1 2 3 4: 1-2 2-3", "")]
    [InlineData("# 4 nodes, 5 edges¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "file:1: the comment states 5 edges")]
    [InlineData("# n=4 m=5¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "states 5 edges")]
    [InlineData("% 4 4 5¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "states 5 edges")]
    [InlineData("# 3 nodes, 2 edges¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "")]
    [InlineData("# 1 3¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "")]
    [InlineData(Banner + "real symmetric¶% 4 4 3¶2 1 5¶3 2 7¶4 3 1", "", "1 2 3 4: 1-2=5 2-3=7 3-4", "")]
    [InlineData(Banner + "pattern symmetric¶%3 3 2¶2 1¶3 2", "", "1 2 3: 1-2 2-3", "")]
    [InlineData(Banner + "real symmetric¶% 3 3 2¶1 1 4¶3 2 7", "unweighted", "1 2 3: 2-3", "self-loop")]
    [InlineData(Banner + "real symmetric¶% 9 9 9¶3 3 1¶3 2 7", "", "1 2 3: 2-3=7", "")]
    [InlineData("4 4¶1 3¶0 2¶1 3¶0 2", "a.graph", Cycle, "0 to 3")]
    [InlineData("4 4¶1 3¶0 2¶1 3¶0 2", "", Cycle, "--format gset|0 to 3")]
    public void Counts_InARowOrAComment_AreUsedOrNamed(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Fact]
    public void Counts_InARowThatRepeatsSnapsComment_AreNotTakenForAnEdge() =>
        Reading.IsRefused("# Nodes: 5 Edges: 3¶5 3¶1 5¶2 4¶3 4", "", "--format gset|--format edgelist");

    [Theory]
    [InlineData("# weight u v¶5 1 2¶7 2 3¶1 3 4¶2 1 4", "", Square, "the comment on line 1")]
    [InlineData("# columns: w a b¶5 1 2¶7 2 3¶1 3 4¶2 1 4", "", Square, "the comment on line 1")]
    [InlineData("# id,from,to,weight¶9,1,2,5", "", "1 2: 1-2=5", "the comment on line 1")]
    [InlineData("# src dst time¶1 2 1999", "", "1 2: 1-2", "the comment|'time' is not read")]
    [InlineData("# weight u v¶5 1 2", "header=no", "1 5: 1-5=2", "")]
    [InlineData("# u v capacity¶1 2 5", "", "1 2: 1-2=5", "")]
    [InlineData("# source to target¶1 2 5", "", "1 2: 1-2=5", "")]
    [InlineData("# weights are random¶1 2 5", "", "1 2: 1-2=5", "")]
    [InlineData("# source target type¶1 2 {'weight': 5}", "", "1 2: 1-2=5", "")]
    [InlineData("# weight in kg¶1 2 5", "", "1 2: 1-2=5", "")]
    [InlineData("# w n1 n2¶5 1 2", "", "1 2: 1-2=5", "the comment on line 1")]
    [InlineData("Id,Label,src,dst,weight¶1,first,a,b,5", "", "a b: a-b=5", "")]
    [InlineData("source,target,weight¶1,2,¶2,3,", "", "1 2 3: 1-2 2-3", "the weight column 'weight' is empty")]
    [InlineData("source,target,edge_id¶1,2,41", "", "1 2: 1-2", "'edge_id' is not read")]
    [InlineData("1 2¶#¶2 7", "", "1 2 7: 1-2 2-7", "file:2: this line may separate")]
    [InlineData("1 2¶#¶# more¶#¶2 7", "", "1 2 7: 1-2 2-7", "")]
    [InlineData("1 Ann¶2 Bob", "", "1 Ann 2 Bob: 1-Ann 2-Bob", "list of nodes")]
    [InlineData("1 50¶2 70¶3 50¶4 70¶5 50", "", "1 2 3 4 5 50 70: 1-50 2-70 3-50 4-70 5-50", "list of nodes")]
    [InlineData("1 hub¶2 hub", "", "1 hub 2: 1-hub hub-2", "")]
    [InlineData("0 5¶1 6¶2 7¶3 8¶4 9", "", "0 1 2 3 4 5 6 7 8 9: 0-5 1-6 2-7 3-8 4-9", "")]
    [InlineData("0.5 0.25¶0.25 7", "", "0.25 0.5 7: 0.25-0.5 0.25-7", "no whole number")]
    [InlineData("1.0 2.0¶2.0 7.0", "", "1.0 2.0 7.0: 1.0-2.0 2.0-7.0", "")]
    [InlineData("a b¶b c]¶c] d", "", "a b c] d: a-b b-c] c]-d", "with its bracket")]
    [InlineData("source,target¶source,a", "", "source target a: source-target source-a", "--header yes")]
    [InlineData("u v¶Ann Bob", "", "u v Ann Bob: u-v Ann-Bob", "--header yes")]
    [InlineData("u v¶v w", "", "u v w: u-v v-w", "")]
    [InlineData("Graph 1¶a b", "", "Graph 1 a b: Graph-1 a-b", "--header yes")]
    public void Columns_ThatAreNoEdges_AreUsedOrNamed(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("2 -1 0 -1¶-1 2 -1 0¶0 -1 2 -1¶-1 0 -1 2", Cycle, "read as a Laplacian")]
    [InlineData("1 -1 0¶-1 3 -2¶0 -2 2", "0 1 2: 0-1 1-2=2", "--format edgelist|read as a Laplacian")]
    [InlineData(Banner + "real symmetric¶2 2 3¶1 1 0.333333¶2 1 -1/3¶2 2 1/3", "1 2: 1-2=1/3", "read as a Laplacian")]
    [InlineData("-1 1 0 0¶1 -1 0 0¶0 0 -2 2¶0 0 2 -2", "0 1 2 3: 0-1 2-3=2", "if this is a Laplacian")]
    [InlineData("1 1 4¶2 2 4¶1 2 -4¶7 7 0", "1 2 7: 1-2=-4", "if this is a Laplacian")]
    [InlineData("2 -1 0 0¶-1 1 0 0¶0 0 0 0¶0 0 0 0", "0 1 2 3: 0-1=-1", "2 self-loops dropped")]
    public void Rows_ThatSumToZero_NameALaplacian(string text, string graph, string warnings) =>
        Reading.Gives(text, "", graph, warnings);

    [Theory]
    [InlineData("% sym unweighted¶% 9 4 4¶1 2¶2 3¶3 4", "file:2:|9 edges|holds 3|--ignore-counts")]
    [InlineData("Old Town Harbour {}¶Harbour Mill {}", "file:1:|blanks")]
    [InlineData("Old Town Harbour 5¶Harbour Mill 3", "file:1:|blanks")]
    [InlineData("Old Town Harbour¶Harbour Mill", "file:1:|blanks")]
    [InlineData("('a', 'b')¶('b', 'c')", "punctuation|--format edgelist")]
    [InlineData("1 2¶2 3 5¶3 4 1", "beyond the 1|--format edgelist")]
    [InlineData("7¶a b¶b c", "file:1:|two vertices")]
    [InlineData(Banner + "pattern symmetric¶%3 3 3¶2 1¶3 2", "file:2:|truncated")]
    public void Contradiction_IsRefusedWithItsCause(string text, string fragments) =>
        Reading.IsRefused(text, "", fragments);

    [Fact]
    public void Counts_BeyondTheSampleOfACsvFile_GetAWarning()
    {
        string edges = string.Concat(Enumerable.Range(1, 2000).Select(v => $"¶{v},{v + 1}"));
        Assert.Matches("--format gset", Assert.Single(Reading.Of("5000,2000" + edges).Warnings));
    }

    [Fact]
    public void EdgeList_OfBlanksWithoutAnOddFirstRow_GetsNoWarning()
    {
        for (ulong seed = 0; seed < 400; seed++)
        {
            var graph = RandomGraphs.Draw(seed, 5, 14);
            int first = (int)(seed % 2);
            var rows = graph.Edges.Select(edge =>
                $"{edge.U + first} {edge.V + first} {(seed % 4 < 2 ? "" : GsetWriter.Spell(edge.Weight))}");
            if (graph.EdgeCount > 3)
                Assert.Empty(Reading.Of(string.Join('\n', rows)).Warnings);
        }
    }

    [Theory]
    [InlineData("3 1\n1 2 5", "gset", "-: 3 vertices, 1 edge (gset)")]
    [InlineData("a b 5", "edgelist", "(edgelist: ends in columns 1 and 2, weights in column 3)")]
    [InlineData("w,to,from\n5,a,b", "edgelist", "(edgelist: ends in 'from' and 'to', weights in 'w')")]
    [InlineData("from,to,year\na,b,1999", "edgelist", "(edgelist: ends in 'from' and 'to', no weights)")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 3 ] ]", "gml", "in 'value')")]
    [InlineData("Bw", "graph6", "3 edges (graph6)")]
    public void Command_OnAFile_SaysHowItWasRead(string input, string format, string ending)
    {
        string heading = Tool.RunWithInput(input, "exact", "-").Output.Split('\n')[0];
        Assert.EndsWith(ending, heading, StringComparison.Ordinal);
        var result = Tool.RunWithInput(input, "bounds", "-", "--json");
        Assert.Equal(format, result.Json.Text("graph.format"));
        var warnings = result.Json.At("warnings").EnumerateArray().Select(warning => $"warning: {warning}\n");
        Assert.Equal(result.Error, string.Concat(warnings));
    }

    [Fact]
    public void Json_OfAStream_GivesEachGraphItsOwnWarnings()
    {
        var lines = Tool.RunWithInput("Bw\n&DI?AO?\nBw\n", "exact", "-", "--json").JsonLines;
        Assert.Equal([0, 1, 0], lines.Select(line => line.At("warnings").GetArrayLength()));
    }
}
