namespace ExactCheeger.Tests.Input.Graphs;

/// <summary>In these texts <c>'</c> stands for the quote of JSON.</summary>
public class NodeLinkTests
{
    private const string Nodes = "'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}]";

    [Theory]
    [InlineData("{¶'nodes': [],¶'links': [¶{'source': 0, 'target': 1}¶]¶}", "0 1: 0-1", "")]
    [InlineData("{¶  'links': [{'source': 0, 'target': 1}]¶}", "0 1: 0-1", "")]
    [InlineData("{'edges': [{'source': 'c', 'target': 'a', 'weight': 0.1}], " + Nodes + "}", "a b c: a-c=1/10", "")]
    [InlineData("{" + Nodes + ", 'links': [{'source': 0, 'target': 2, 'value': 3}]}", "a b c: a-c=3", "'value'")]
    [InlineData("{'directed': true, " + Nodes + ", 'links': []}", "a b c:", "directed")]
    [InlineData("{'edges': [{'source': 1, 'target': 2, 'attributes': {'weight': 4}}]}", "1 2: 1-2=4", "")]
    [InlineData("{'edges': [{'source': 1, 'target': 2, 'cost': 4, 'key': 0}]}", "1 2: 1-2", "--weight cost")]
    [InlineData(
        "{'nodes': [{'id': [0,0]}, {'id': [0, 1]}], 'links': [{'source': [0, 0], 'target': [0,1]}]}",
        "(0, 0) (0, 1): (0, 0)-(0, 1)",
        "")]
    public void Read_Spellings_GiveTheGraph(string text, string graph, string warnings) =>
        Reading.Gives(text.Replace('\'', '"'), "", graph, warnings);

    [Fact]
    public void Read_WeightInAnUnknownObject_IsNamedAndCanBeChosen()
    {
        const string Text = """{"edges": [{"source": 1, "target": 2, "properties": {"weight": 4}}]}""";
        Reading.Gives(Text, "", "1 2: 1-2", "--weight 'properties.weight'");
        Reading.Gives(Text, "weight=properties.weight", "1 2: 1-2=4", "");
    }

    [Theory]
    [InlineData("{" + Nodes + ",¶'links': [¶{'source': 'a', 'target': 'z'}]}", "file:3:|'z'|no node")]
    [InlineData("# note¶{'links': [¶{'source': 1, 'target': 2, 'weight': true}]}", "file:3:|'true'")]
    [InlineData("{'links': [¶[0, 1]]}", "file:2:|'source'")]
    [InlineData("{'links': [¶{'source': 1,", "file:2:|truncated")]
    [InlineData("{'links': [], 'edges': []}", "both")]
    [InlineData("{'links': []}¶{'links': []}", "file:2:|malformed")]
    [InlineData("{'nodes': [{'id': 1}, {'id': 1}], 'links': []}", "two nodes")]
    [InlineData("{'nodes': [{'id': '\\ud800'}], 'links': []}", "half a character")]
    [InlineData("{'adjacency': [[]]}", "node_link_data")]
    public void Read_Broken_IsRefusedWithTheCause(string text, string fragments) =>
        Reading.IsRefused(text.Replace('\'', '"'), "", fragments);
}
