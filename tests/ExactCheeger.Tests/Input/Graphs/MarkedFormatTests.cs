namespace ExactCheeger.Tests.Input.Graphs;

/// <summary>The formats that have a signature, such as a banner or a keyword.</summary>
public class MarkedFormatTests
{
    private const string Banner = "%%MatrixMarket matrix ";
    private const string Nodes = "<node id='a'/><node id='b'/><node id='c'/>";
    private const string EdgeWithFive =
        "<graph>" + Nodes + "<edge source='a' target='b'><data key='k'>5</data></edge></graph></graphml>";

    [Theory]
    [InlineData("c x¶p edge 3 1¶e 1 2", "1 2 3: 1-2", "")]
    [InlineData("c it's \"odd¶P COL 3 2¶n 1 7¶E 1 2 0.5¶c¶e 2 3 -1", "1 2 3: 1-2=1/2 2-3=-1", "")]
    [InlineData("p edge 2 1¶e 1 2¶e 2 1", "1 2: 1-2", "1 repeated")]
    [InlineData("p sp 2 1¶a 2 1 7", "1 2: 1-2=7", "directed")]
    [InlineData("A title¶p tw 3 1¶1 3", "1 2 3: 1-3", "title")]
    [InlineData(Banner + "coordinate pattern symmetric¶%¶3 3 2¶2 1¶3 3", "1 2 3: 1-2", "self-loop")]
    [InlineData("%MatrixMarket MATRIX Coordinate Real General ¶3 3 3¶2 1 .5¶1 2 5e-1¶1 3 0", "1 2 3: 1-2=1/2", "")]
    [InlineData("A title¶" + Banner + "coordinate integer general¶2 2 1¶1 2 4", "1 2: 1-2=4", "title|directed")]
    [InlineData(Banner + "array real symmetric¶3 3¶0¶1¶2¶0¶3¶0", "1 2 3: 1-2 1-3=2 2-3=3", "")]
    [InlineData(Banner + "array real general¶2 2¶0¶4¶4¶0", "1 2: 1-2=4", "")]
    [InlineData("4 4 2¶2 1¶3 1", "1 2 3 4: 1-2 1-3", "banner is missing|directed")]
    [InlineData("*Vertices 3¶*Edges¶1 2", "1 2 3: 1-2", "")]
    [InlineData(
        "*network x¶*VERTICES 3¶1 \"a b\" 0.1 0.2 box¶3 c¶*Edges :1 \"r\"¶1 2 2.5 c Blue¶*Arcs¶3 2 1",
        "a b 2 c: a b-2=5/2 2-c",
        "directed")]
    [InlineData("*Vertices 3¶*Edgeslist¶1 2 3¶*Partition p¶*Vertices 3¶1¶1¶2", "1 2 3: 1-2 1-3", "")]
    [InlineData("*Vertices 2¶1 x¶2 x¶*Matrix¶0 3¶3 0", "1 2: 1-2=3", "ids")]
    [InlineData("*Vertices 3 1¶*Matrix¶4 5", "1 2 3: 1-2=4 1-3=5", "")]
    [InlineData(
        "graph [ node [ id 7 ] node [ id 2 ] node[id 5] edge [ source 7 target 2 weight 1.E-1 ] ]",
        "2 5 7: 2-7=1/10",
        "")]
    [InlineData(
        "Creator \"x\"¶graph¶[¶# c¶edge [ source 1 target 0 value 3 graphics [ weight 9 ] ]¶directed 1¶"
            + "node [ id 0 label \"&quot;&#233;]\" ] node [ id 1 label \"b\" x \"two¶lines\" ] ]",
        "\"é] b: \"é]-b=3",
        "'value'|directed")]
    [InlineData(
        "<graphml><graph edgedefault='undirected'><edge source='c' target='a'/>" + Nodes + "</graph></graphml>",
        "a b c: a-c",
        "")]
    [InlineData(
        "<?xml version='1.0'?>¶<!DOCTYPE graphml SYSTEM 'absent.dtd'>¶"
            + "<graphml><key id='n' for='node' attr.name='weight'/>"
            + "<key id='k' for='edge' attr.name='Weight' attr.type='double'><default>2</default></key>"
            + "<graph edgedefault='directed'>" + Nodes + "<edge source='a' target='b'/>"
            + "<edge source='b' target='c'><data key='k'> 0.5 </data></edge></graph></graphml>",
        "a b c: a-b=2 b-c=1/2",
        "directed")]
    [InlineData(
        "<graphml><key id='d0' for='edge' attr.name='weight' attr.type='long'/>"
            + "<key id='d1' for='edge' attr.name='weight' attr.type='double'/>"
            + "<graph>" + Nodes + "<edge source='a' target='b'><data key='d0'>3</data></edge>"
            + "<edge source='a' target='c'><data key='d1'>.5</data></edge></graph></graphml>",
        "a b c: a-b=3 a-c=1/2",
        "")]
    [InlineData("<graphml><graph><node id='a'><data key='y'><node id='x'/></data><graph><node id='b'/></graph></node>"
        + "<edge source='a' target='b'/></graph></graphml>", "a b: a-b", "")]
    [InlineData(Banner + "coordinate unsigned-integer symmetric¶2 2 1¶2 1 3", "1 2: 1-2=3", "")]
    [InlineData(
        "graph [ node [ id 1 ] node [ label \"x\" ] node [ ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "1 x unnamed2 2: 1-2",
        "")]
    [InlineData(
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 label \"5\" ] ]",
        "1 2: 1-2",
        "'label' is not read")]
    [InlineData(
        "<graphml><key id='k' for='edge' attr.name='cost' attr.type='string'/>" + EdgeWithFive,
        "a b c: a-b",
        "'cost' is not read")]
    [InlineData(
        "<graphml><key id='k' for='edge' attr.name='cost' attr.type='integer'/>" + EdgeWithFive,
        "a b c: a-b=5",
        "'cost' is read")]
    [InlineData(
        "<graphml><key id='k' for='node' attr.name='weight' attr.type='int'/>" + EdgeWithFive,
        "a b c: a-b",
        "no <key> for edges")]
    [InlineData(
        "<graphml><key id='i' attr.name='weight'/><key id='d' attr.name='weight'><default>7</default></key>"
            + "<graph>" + Nodes + "<edge source='a' target='b'/></graph></graphml>",
        "a b c: a-b=7",
        "")]
    [InlineData(
        "<graphml><graph><nodes>" + Nodes + "</nodes><edges><edge source='a' target='b'/></edges></graph></graphml>",
        "a b c: a-b",
        "")]
    [InlineData("graph [ node [ id 01 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "01 2: 01-2", "")]
    [InlineData(
        "<graphml><key id='k' for='edge' attr.name='SUID' attr.type='long'/>" + EdgeWithFive,
        "a b c: a-b",
        "'SUID' is not read")]
    [InlineData("Bw\r¶", "0 1 2: 0-1 0-2 1-2", "")]
    [InlineData("@", "0:", "")]
    [InlineData(":An", "0 1: 0-1", "")]
    [InlineData(">>graph6<<DQc", "0 1 2 3 4: 0-2 0-4 1-3 3-4", "")]
    [InlineData(">>sparse6<<:Fa@x^", "0 1 2 3 4 5 6: 0-1 0-2 1-2 5-6", "")]
    [InlineData("&DI?AO?", "0 1 2 3 4: 0-2 0-4 1-3 3-4", "directed")]
    [InlineData(":AG", "0 1: 0-1", "self-loop|repeated")]
    public void Read_Spellings_GiveTheGraph(string text, string graph, string warnings) =>
        Reading.Gives(text, "", graph, warnings);

    [Theory]
    [InlineData("p edge 3 2¶e 1 2", "2 edges|holds 1|--ignore-counts")]
    [InlineData("p edge 3 1¶e 1 2¶e 2 3", "1 edge|holds 2")]
    [InlineData("p edge 3 1¶q 1 2", "file:2:|expected an edge")]
    [InlineData("p 3 2¶e 1 2¶e 2 3", "problem line")]
    [InlineData("p hs 3 1¶1 2 3", "hitting-set")]
    [InlineData("<graphml><key id='k' attr.name='weight'/><graph>" + Nodes
        + "<edge source='a' target='b'><data key='k'><v>5</v></data></edge></graph></graphml>", "not a number")]
    [InlineData("p cnf 3 1¶1 2 0", "formula")]
    [InlineData("e 1 2¶e 2 3", "problem line")]
    [InlineData(Banner + "coordinate real general¶2 3 1¶1 2 1", "square")]
    [InlineData(Banner + "coordinate complex general¶2 2 1¶1 2 1 1", "complex")]
    [InlineData(Banner + "coordinate real skew-symmetric¶2 2 1¶2 1 1", "skew")]
    [InlineData(Banner + "coordinate real symmetric¶2 2 1¶2 1", "file:3:|VALUE")]
    [InlineData(Banner + "coordinate pattern symmetric¶3 3 2¶2 1", "truncated")]
    [InlineData(Banner + "array real general¶2 2¶0¶4", "truncated")]
    [InlineData("*Vertices 2¶*Edges¶1 3", "file:3:|1 to 2")]
    [InlineData("*Vertices 3¶1 a", "truncated")]
    [InlineData("*Vertices 2¶*Edges¶1 2¶*Network b", "second network")]
    [InlineData("graph [¶node [ id 1 ]¶", "truncated")]
    [InlineData("graph [ node [ id 1 ]¶edge [ source 1 target 2 ] ]", "file:2:|'2'|no node")]
    [InlineData("graph [ node [ id 1 ]¶node [ id 1 ] ]", "file:2:|two nodes")]
    [InlineData("graph [ node [ id 1 label \"a ] ]", "not closed")]
    [InlineData("graph [ ] graph [ ]", "second graph")]
    [InlineData("<graphml>¶<graph>¶" + Nodes, "truncated")]
    [InlineData("<graphml><graph>" + Nodes + "¶<edge source='a' target='z'/></graph></graphml>", "file:2:|'z'")]
    [InlineData("<graphml><graph>" + Nodes + "<hyperedge/></graph></graphml>", "hyperedge")]
    [InlineData("<?xml version='1.0'?><data/>", "not GraphML")]
    [InlineData(
        "<!DOCTYPE graphml [<!ENTITY e 'a'>]><graphml><graph><node id='&e;'/></graph></graphml>",
        "undeclared entity")]
    [InlineData("D?", "file:1:|truncated")]
    [InlineData("Bw?", "too long")]
    [InlineData("Bx", "padding")]
    [InlineData("~?", "truncated")]
    [InlineData(";An", "incremental")]
    public void Read_Broken_IsRefusedWithTheCause(string text, string fragments) =>
        Reading.IsRefused(text, "", fragments);
}
