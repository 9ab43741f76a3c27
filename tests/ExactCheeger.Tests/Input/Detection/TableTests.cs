namespace ExactCheeger.Tests.Input.Detection;

/// <summary>G-set files, edge lists, matrices and METIS, which are told apart by their shape.</summary>
public class TableTests
{
    [Theory]
    [InlineData("4 2¶1 2 5¶2 3 -7", "", "1 2 3 4: 1-2=5 2-3=-7", "")]
    [InlineData("# a¶3 2¶% b¶¶1 2 0.10 # c¶2\t3  2/3¶", "", "1 2 3: 1-2=1/10 2-3=2/3", "")]
    [InlineData("3 2¶1 2 1e-3¶2 3 1.500000000000000000e+02", "", "1 2 3: 1-2=1/1000 2-3=150", "")]
    [InlineData("3 2¶1 2 0¶2 3 1", "", "1 2 3: 2-3", "")]
    [InlineData("3 2¶1 2 0¶2 3 -4", "unweighted", "1 2 3: 1-2 2-3", "")]
    [InlineData("3 2¶0 1 1¶1 2 1", "", "0 1 2: 0-1 1-2", "0 to 2")]
    [InlineData("3;2;¶1;2;0,5¶2;3;1,250", "", "1 2 3: 1-2=1/2 2-3=5/4", "")]
    [InlineData("3 2¶1 2 0,5¶2 3 1,5", "", "1 2 3: 1-2=1/2 2-3=3/2", "")]
    [InlineData("My graph¶3 1¶1 2 5", "", "1 2 3: 1-2=5", "skipped as a title")]
    [InlineData("Graphs¶3 1¶1 2 5", "", "1 2 3: 1-2=5", "skipped as a title")]
    [InlineData("3 3¶1 2 5", "ignore-counts", "1 2 3: 1-2=5", "promises 3 edges")]
    [InlineData("3 0", "", "1 2 3:", "--format edgelist")]
    [InlineData("3 2¶1 2¶2 3", "", "1 2 3: 1-2 2-3", "")]
    [InlineData("3 2¶1 2¶2 3", "sum", "1 2 3: 1-2 2-3", "--format edgelist")]
    [InlineData("4 3¶1 2¶2 3¶4 1", "format=Gset", "1 2 3 4: 1-2 1-4 2-3", "")]
    [InlineData("4 3¶1 2¶2 3¶4 1", "a.mc.gz", "1 2 3 4: 1-2 1-4 2-3", "")]
    [InlineData("4 3¶1 2¶2 3¶4 1", "a.edges", "1 2 3 4: 1-2 1-4 2-3 3-4", "")]
    [InlineData("4 3¶1 2¶2 3¶4 1", "a.mc format=EdgeList", "1 2 3 4: 1-2 1-4 2-3 3-4", "")]
    [InlineData("4 3¶1 2¶2 3", "", "1 2 3 4: 1-2 2-3 3-4", "--format gset")]
    public void Gset_Spellings_GiveTheGraph(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("0 2¶2 1", "", "0 1 2: 0-2 1-2", "")]
    [InlineData("1 1¶1 2", "", "1 2: 1-2", "file:1: 1 self-loop")]
    [InlineData("10 9¶9 -1¶100 9", "", "-1 9 10 100: -1-9 9-10 9-100", "")]
    [InlineData("007 7¶7 2.5", "", "2.5 007 7: 2.5-7 007-7", "no whole number|same number")]
    [InlineData("5 99999999999999999999¶5 40", "", "5 40 99999999999999999999: 5-40 5-99999999999999999999", "")]
    [InlineData("b a 2¶a C 3¶c b 1", "", "b a C c: b-a=2 b-c a-C=3", "letter case")]
    [InlineData("from,to¶a,b¶#ai,b¶\"#ml\",b", "", "a b #ml: a-b b-#ml", "file:3: skipped as a comment")]
    [InlineData("from,to¶a,b¶from,to¶b,c", "", "a b c: a-b b-c", "")]
    [InlineData("start end 5¶a b 1", "", "start end a b: start-end=5 a-b", "")]
    [InlineData("\"a¶z\",b¶b,c¶c,d", "", "a\nz b c d: a\nz-b b-c c-d", "")]
    [InlineData("weight,wer,wen¶5,a,b", "", "a b: a-b=5", "")]
    [InlineData("a b¶b c¶c a", "", "a b c: a-b a-c b-c", "")]
    [InlineData("e f¶c d", "", "e f c d: e-f c-d", "")]
    [InlineData("u v¶v w", "", "u v w: u-v v-w", "")]
    [InlineData("v1,v2¶v3,v4", "", "v1 v2 v3 v4: v1-v2 v3-v4", "")]
    [InlineData("source a¶a target¶source target", "", "source a target: source-a source-target a-target", "")]
    [InlineData("\"New York\" Boston 2¶Boston Rome 3", "", "New York Boston Rome: New York-Boston=2 Boston-Rome=3", "")]
    [InlineData("New York\tSan Jose¶San Jose\tRome", "", "New York San Jose Rome: New York-San Jose San Jose-Rome", "")]
    [InlineData("1 2\t5¶2 3\t6", "", "1 2 3: 1-2=5 2-3=6", "")]
    [InlineData("a b 0,5¶b c 1,5", "", "a b c: a-b=1/2 b-c=3/2", "")]
    [InlineData("0 1 {'c': 'x, }', 'weight': 2.5}¶1 2 {}", "", "0 1 2: 0-1=5/2 1-2", "without a weight")]
    [InlineData(
        "a b {\"d\": {\"weight\": 9}, \"weight\": np.float64(0.5)}¶b c {'weight': Fraction(1, 3)}",
        "",
        "a b c: a-b=1/2 b-c=1/3",
        "")]
    [InlineData("0,1,{'weight': 2, 'k': 1}", "", "0 1: 0-1=2", "")]
    [InlineData("0 1 {'cost': 2}", "", "0 1: 0-1", "'cost' is not read")]
    [InlineData("0 1 {'cost': 2}", "weight=cost", "0 1: 0-1=2", "")]
    [InlineData("Id,Weight,TARGET,Source¶0,2,a,b¶1,3,c,a", "", "b a c: b-a=2 a-c=3", "")]
    [InlineData(",source,target,year,weight¶0,1,2,1999,4", "", "1 2: 1-2=4", "")]
    [InlineData("fromPersonId,toPersonId¶3,2¶1,2¶2,1", "", "1 2 3: 1-2 2-3", "repeated")]
    [InlineData("node1,node2¶Ann,Bob", "", "Ann Bob: Ann-Bob", "")]
    [InlineData("from,to,weight¶0,1,1¶1,0,1¶1,1,0", "", "0 1: 0-1", "self-loop|repeated")]
    [InlineData("source,target,cost¶a,b,4", "", "a b: a-b=4", "'cost' is read as the weight")]
    [InlineData("source,target,year¶a,b,1999", "", "a b: a-b", "'year' is not read")]
    [InlineData("source,target,cost,length¶a,b,4,5", "weight=Length", "a b: a-b=5", "")]
    [InlineData(
        "Survey, 2020¶¶source,target,note¶\"Li, \"\"Al\"\"\",b,\"two¶lines\"¶,,",
        "",
        "Li, \"Al\" b: Li, \"Al\"-b",
        "title")]
    [InlineData("sep=;¶von;nach;Gewicht¶a;b;0,5", "", "a b: a-b=1/2", "'Gewicht'")]
    [InlineData("a,b¶1,2¶2,3", "", "1 2 3: 1-2 2-3", "--header no")]
    [InlineData("a,b¶1,2", "header=no", "a b 1 2: a-b 1-2", "")]
    [InlineData("who,whom¶a,b¶b,c¶c,a", "", "who whom a b c: who-whom a-b a-c b-c", "--header yes")]
    [InlineData("who,whom¶a,b", "header=yes", "a b: a-b", "")]
    [InlineData("Friends of mine, by year¶a b¶b c", "", "a b c: a-b b-c", "title")]
    [InlineData("1 2 7 1999¶2 3 8 2000", "weight=3", "1 2 3: 1-2=7 2-3=8", "")]
    [InlineData("% asym posweighted¶1 2 7 1999¶2 3 8 2000", "", "1 2 3: 1-2=7 2-3=8", "directed")]
    [InlineData(
        "# Directed graph: x¶# Nodes: 2 Edges: 2¶0\t1¶1\t0",
        "format=EdgeList",
        "0 1: 0-1",
        "directed|repeated")]
    [InlineData("1 2 5¶2 1 5.0¶1 2 10/2¶7 8 1", "", "1 2 7 8: 1-2=5 7-8", "file:2: 2 repeated edges")]
    [InlineData("1 2 5¶2 1 0.5¶2 3 1¶3 2 -1", "sum", "1 2 3: 1-2=11/2", "")]
    [InlineData("1 2 5¶2 1 6", "unweighted sum", "1 2: 1-2=2", "")]
    public void EdgeList_Spellings_GiveTheGraph(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("0 1 0 0¶1 0 2 0¶0 2 0 0¶0 0 0 0", "", "0 1 2 3: 0-1 1-2=2", "")]
    [InlineData("0 1 0 0¶1 0 2 0¶0 2 0 0¶0 0 0 0", "sum", "0 1 2 3: 0-1 1-2=2", "")]
    [InlineData("0 1 0 0¶1 0 2 0¶0 2 0 0¶0 0 0 0", "unweighted", "0 1 2 3: 0-1 1-2", "")]
    [InlineData("0 1 0 0¶0 0 2 0¶0 0 5 0¶0 0 0 0", "", "0 1 2 3: 0-1 1-2=2", "directed|self-loop")]
    [InlineData("0 1 0 0¶3 0 2 0¶0 2 0 0¶0 0 0 0", "sum", "0 1 2 3: 0-1=4 1-2=4", "directed")]
    [InlineData("0 1 1¶1 0 1¶1 1 0", "", "0 1 2: 0-1 0-2 1-2", "--format edgelist")]
    [InlineData("0 1 1¶1 2 1¶2 0 1", "", "0 1 2: 0-1 0-2 1-2", "")]
    [InlineData("0 1 1¶0 0 1¶0 0 0", "format=Matrix", "0 1 2: 0-1 0-2 1-2", "directed")]
    [InlineData("3¶0 1 1¶1 0 0¶1 0 0", "", "0 1 2: 0-1 0-2", "")]
    [InlineData(",a,b,c¶a,0,2,0¶b,2,0,1¶c,0,1,0", "", "a b c: a-b=2 b-c", "")]
    [InlineData("\t0\t1¶0\t0\t2¶1\t2\t0", "", "0 1: 0-1=2", "")]
    [InlineData("\"\",\"V1\",\"V2\"¶\"1\",0,2¶\"2\",2,0", "", "V1 V2: V1-V2=2", "--format edgelist")]
    [InlineData("V1,V2,V3¶0,1,0¶1,0,2¶0,2,0", "a.mat", "V1 V2 V3: V1-V2 V2-V3=2", "")]
    [InlineData("a b c¶a 0 2 0¶b 2 0 1¶c 0 1 0", "", "a b c: a-b=2 b-c", "")]
    [InlineData("a,b,c,d¶0,1,0,0¶1,0,0,0¶0,0,0,3¶0,0,3,0", "", "a b c d: a-b c-d=3", "")]
    public void Matrix_Spellings_GiveTheGraph(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("2 1 10¶5 2¶7 1", "", "1 2: 1-2", "")]
    [InlineData("4 2¶2 4¶1¶¶1", "", "1 2 3 4: 1-2 1-4", "")]
    [InlineData("4 1¶2¶1", "", "1 2 3 4: 1-2", "")]
    [InlineData("3 2¶¶2¶¶1 3¶2", "", "1 2 3: 1-2 2-3", "")]
    [InlineData("3 2 001¶2 5¶% x¶1 5 3 7¶2 7", "sum", "1 2 3: 1-2=5 2-3=7", "")]
    [InlineData("2 1 111 2¶9 8 7 2 4¶9 8 7 1 4", "", "1 2: 1-2=4", "")]
    [InlineData("4 6¶2 3 4¶1 3 4¶1 2 4¶1 2 3", "", "1 2 3 4: 1-2 1-3 1-4 2-3 2-4 3-4", "")]
    [InlineData("4 4¶2 4¶1 3¶2 4¶1 3", "", "1 2 3 4: 1-2 1-4 2-3 3-4", "read as METIS")]
    [InlineData("4 4¶2 4¶1 3¶2 4¶1 3", "a.graph", "1 2 3 4: 1-2 1-4 2-3 3-4", "")]
    [InlineData("3 2¶1 2 5¶2 3 1", "a.graph", "1 2 3: 1-2=5 2-3", "")]
    public void Metis_Spellings_GiveTheGraph(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData("", "", "no graph")]
    [InlineData("# only¶¶", "", "no graph")]
    [InlineData("3 3¶1 2 1¶2 3 1", "", "file:1:|3 edges|holds 2|truncated|--ignore-counts")]
    [InlineData("3 1¶1 2 1¶2 3 1", "", "1 edge|holds 2|--ignore-counts")]
    [InlineData("3 2¶1 2 1¶2 3", "", "file:3:|U V WEIGHT")]
    [InlineData("3 2¶1 2 1¶2 4 1", "", "file:3:|'4' is beyond the 3")]
    [InlineData("3 2¶0 2 1¶2 3 1", "", "vertex 0 (line 2)|vertex 3 (line 3)")]
    [InlineData("3 2¶1 2 NaN¶2 3 1", "", "file:2:|'NaN' is not a number")]
    [InlineData("3 1¶1 2 1/0", "", "zero denominator")]
    [InlineData("3 1¶1.5 2 1", "", "file:2:|'1.5'")]
    [InlineData("4 3¶1 2¶2 3¶4 1", "", "--format gset|--format edgelist")]
    [InlineData("10 30¶1 2¶2 3", "", "promises 30 edges|--format gset")]
    [InlineData("800 19176", "", "promises 19176")]
    [InlineData("0 1 1¶0 0 1¶0 0 0", "", "--format matrix|--format edgelist")]
    [InlineData("1 2 5¶3 4 1¶¶2 1 6¶5 6 1", "", "line 1|line 4|--duplicates sum")]
    [InlineData("1 2¶2 3¶3", "", "file:3:|two vertices")]
    [InlineData("1 2 7 1999¶2 3 8 2000", "", "4 fields|--weight")]
    [InlineData("1 2 x¶2 3 1", "", "file:1:|'x'")]
    [InlineData("1 2 1,234¶2 3 1", "", "'1,234'|thousands")]
    [InlineData("1;2;1.234¶2;3;0,5", "", "file:1:|'1.234'|thousands")]
    [InlineData("a,b,1¶\"b,c,1¶c,d,1¶d,e,1", "", "file:2:|quote")]
    [InlineData("source,target,cost,length¶a,b,4,5", "", "'cost' or 'length'|--weight")]
    [InlineData("source,target,cost¶a,b,4", "weight=price", "'price'|'cost'")]
    [InlineData("source,target,weight¶a,b,0,5", "", "file:2:|4 fields")]
    [InlineData("target,weight¶a,1¶b,2", "", "two columns of vertices")]
    [InlineData(",a,b,c¶a,0,1,¶b,1,0,¶c,0,2,", "", "file:2:|2 entries")]
    [InlineData("source,target", "", "no edge")]
    [InlineData("0 1 {'weight' 1}", "", "dictionary")]
    [InlineData("# Nodes: 3 Edges: 3¶0 1¶1 2", "", "file:1:|--ignore-counts")]
    [InlineData("% bip unweighted¶1 1¶1 2", "", "two sides")]
    [InlineData("0 1 0 0¶1 0 2 0¶0 2 0 0", "", "4 rows|truncated")]
    [InlineData("0 1 0 0¶1 0 2 0¶0 2 0¶0 0 0 0", "", "file:3:|3 entries")]
    [InlineData("0 1 0 0¶3 0 2 0¶0 2 0 0¶0 0 0 0", "", "line 1|line 2|--duplicates sum")]
    [InlineData(",a,b¶b,1,0¶a,0,1", "", "one order")]
    [InlineData("4 4¶2 3 4¶1 3", "", "truncated")]
    [InlineData("3 1¶2¶3¶", "a.graph", "1 lists 2|does not list")]
    [InlineData("2 1 1¶2 5¶1 6", "", "1 lists 2")]
    [InlineData("{\"nodes\": []}", "", "JSON")]
    [InlineData("graph G {¶a -- b¶}", "", "Graphviz")]
    public void Table_DoubtfulOrBroken_IsRefusedWithTheCause(string text, string options, string fragments) =>
        Reading.IsRefused(text, options, fragments);

    [Fact]
    public void Gset_HeaderOrEdgeBeyondTheSample_IsRefusedAtTheEnd()
    {
        string edges = string.Concat(Enumerable.Range(1, 2000).Select(v => $"¶{v} {v + 1}"));
        Reading.IsRefused("5000 2000" + edges, "", "file:1:|--format gset");
        Assert.Equal(2001, Reading.Of("5000 2001" + edges).Input.Graph.EdgeCount);
    }

    [Fact]
    public void FirstAppearance_OfAGsetFile_FollowsTheEdges() =>
        Assert.Equal([3, 1, 0, 2], Reading.Of("4 2¶4 2 1¶1 4 1").Input.FirstAppearance!);
}
