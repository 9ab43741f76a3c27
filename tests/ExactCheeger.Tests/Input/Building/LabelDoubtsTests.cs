namespace ExactCheeger.Tests.Input.Building;

/// <summary>Files that pass for edge lists, and would give another graph than their authors meant.</summary>
public class LabelDoubtsTests
{
    [Theory]
    [InlineData("1: 2¶2: 3", "'1:'|--format edgelist")]
    [InlineData("1 -- 2¶2 -- 3", "'--'")]
    [InlineData("1 -> 2¶2 -> 3", "'->'")]
    [InlineData("(0, 1)¶(1, 2)", "'(0'")]
    [InlineData("[a, b]¶[b, c]", "'[a'")]
    [InlineData("0 1;¶1 2;", "'1;'")]
    [InlineData("0 1,¶1 2,¶2 0", "'1,'")]
    [InlineData("#a.py¶# GMT Fri Dec 18 23:34:39 2026¶# ¶0 1¶1 {}¶1 0", "adjacency lists")]
    [InlineData("source,target,cost¶a,b,4¶b,c,NA", "file:3:|'NA'")]
    public void Read_AnotherNotation_IsRefused(string text, string fragments) => Reading.IsRefused(text, "", fragments);

    [Theory]
    [InlineData("1: 2¶2: 3", "format=EdgeList", "1: 2 2: 3: 1:-2 2:-3", "")]
    [InlineData("\"(0, 0)\",\"(0, 1)\"", "", "(0, 0) (0, 1): (0, 0)-(0, 1)", "")]
    [InlineData("1 2¶2 3¶3 l¶1 4", "", "1 2 3 l 4: 1-2 1-4 2-3 3-l", "'l' is read as a vertex")]
    [InlineData("Jos\u00e9 a¶Jose\u0301 a", "", "Jos\u00e9 a Jose\u0301: Jos\u00e9-a a-Jose\u0301", "accent")]
    [InlineData("Jose a¶Jose\u0301 a", "", "Jose a Jose\u0301: Jose-a a-Jose\u0301", "")]
    [InlineData("a b\u200b¶b a", "", "a b\u200b b: a-b\u200b a-b", "invisible")]
    [InlineData("a,b¶a,c # last", "", "a b c # last: a-b a-c # last", "a line of its own")]
    [InlineData("a,b¶c,b #last", "", "a b c b #last: a-b c-b #last", "a line of its own")]
    [InlineData("Hall,Room #3¶Hall,Room #4", "", "Hall Room #3 Room #4: Hall-Room #3 Hall-Room #4", "")]
    public void Read_OddLabels_AreKeptAsTyped(string text, string options, string graph, string warnings) =>
        Reading.Gives(text, options, graph, warnings);
}
