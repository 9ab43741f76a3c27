namespace ExactCheeger.Tests.Input.Graphs;

/// <summary>In these texts <c>'</c> stands for the quote of JSON.</summary>
public class NodeLinkTests
{
    private const string Nodes = "'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}]";
    private const string Shuffled =
        "'nodes': [{'id': 2}, {'id': 0}, {'id': 1}], 'links': [{'source': 0, 'target': 1}]}";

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
    [InlineData("{'edges': [[0, 1], [1, 2]]}", "0 1 2: 0-1 1-2", "")]
    [InlineData("{'edges': [['a', 'b', 0.5], ['b', 'c', {'weight': 2}]]}", "a b c: a-b=1/2 b-c=2", "")]
    [InlineData("{'nodes': [[1, {'x': 0}], [2, {}], [3, {}]], 'edges': [[1, 2, 7]]}", "1 2 3: 1-2=7", "")]
    [InlineData("{'num_nodes': 3, 'num_edges': 1, 'edges': [[0, 1]]}", "0 1 2: 0-1", "")]
    [InlineData("{'n': 3, 'edges': [[1, 3]]}", "1 2 3: 1-3", "")]
    [InlineData("{'n': 3, 'edges': [[1, 2]]}", "0 1 2: 1-2", "0 to 2")]
    [InlineData("{'edges': [[0, 1], [1, 2]], 'weights': [5, 7]}", "0 1 2: 0-1 1-2", "'weights: 5'")]
    [InlineData("{'graph': [], " + Shuffled, "0 1 2: 0-2", "")]
    [InlineData("{'graph': {}, " + Shuffled, "0 1 2: 0-1", "")]
    [InlineData(
        "{'links': [{'source': 'NaN \\' NaN', 'target': 1, 'a': NaN, 'b': [-Infinity]}]}",
        "NaN \" NaN 1: NaN \" NaN-1",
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
    [InlineData("{'links': [¶[0, 1, 2, 3]]}", "file:2:|'source'|[U, V, WEIGHT]")]
    [InlineData("{'edges': [[0, 1, Infinity]]}", "'Infinity' is not a number")]
    [InlineData("{'num_nodes': 2, 'edges': [[0, 1], [1, 2]]}", "promises 2 nodes")]
    [InlineData("{'num_edges': 2, 'edges': [[0, 1]]}", "promises 2 edges")]
    [InlineData("{'links': [¶{'source': 1,", "file:2:|truncated")]
    [InlineData("{'links': [], 'edges': []}", "both")]
    [InlineData("{'links': []}¶{'links': []}", "file:2:|malformed")]
    [InlineData("{'nodes': [{'id': 1}, {'id': 1}], 'links': []}", "two nodes")]
    [InlineData("{'nodes': [{'id': '\\ud800'}], 'links': []}", "half a character")]
    [InlineData("{'adjacency': [[]]}", "node_link_data")]
    public void Read_Broken_IsRefusedWithTheCause(string text, string fragments) =>
        Reading.IsRefused(text.Replace('\'', '"'), "", fragments);
}
