namespace ExactCheeger.Tests.Input.Models;

/// <summary>Constants, scales, fields of nodes, and the numbers that are left over.</summary>
public class ModelNotesTests
{
    private const string Terms = "2 2¶1 1 -5¶1 2 3¶";
    private const string Once = "qubo, min: 2 variables; -5 x1, 3 x1 x2";
    private const string Twice = "qubo, min: 2 variables; -5 x1, 6 x1 x2";
    private const string Qbsolv = "p qubo 0 2 1 1¶0 0 -2¶0 1 4¶";
    private const string Pair = "ising, min: 2 variables; 3 s1 s2";
    private const string WithField = "ising, min: 2 variables; -2 s1, 3 s1 s2";

    private const string Json = """
        {"nodes": [{"id": 1, "h": -2}, {"id": 2, "h": 0}], "links": [{"source": 1, "target": 2, "weight": 3}]}
        """;

    private const string Gml = "graph [ node [ id 1 h -2 graphics [ x 4 ] ] node [ id 2 ]¶"
        + "edge [ source 1 target 2 weight 3 ] ]";

    private const string GraphML = """
        <graphml><key id="a" for="node" attr.name="h" attr.type="int"><default>-2</default></key>
        <key id="b" for="edge" attr.name="weight" attr.type="int"/><key id="c" for="graph" attr.name="shift"/>
        <graph><node id="1"/><node id="2"><data key="a">0</data></node>
        <edge source="1" target="2"><data key="b">3</data></edge></graph></graphml>
        """;

    [Theory]
    [InlineData("# ObjectiveOffset 9¶# Vars Non-zeros¶" + Terms, "", Twice + "; offset 9", "")]
    [InlineData("# ObjectiveOffset -1.5e+1¶" + Terms, "model=qubo", Twice + "; offset -15", "")]
    [InlineData("c ObjectiveOffset 9¶c Vars Non-zeros¶p " + Terms, "", Twice + "; offset 9", "")]
    [InlineData("# ObjectiveOffset 0¶3 0", "", "qubo, min: 3 variables; no terms", "")]
    [InlineData(Terms, "model=qubo a.qs", Twice, "")]
    [InlineData("# ObjectiveOffset 9¶" + Terms, "pairs=once", Once + "; offset 9", "counts each pair twice")]
    [InlineData("# ObjectiveOffset 9¶" + Terms, "offset=9", Twice + "; offset 9", "")]
    [InlineData("# ObjectiveOffset 9¶" + Terms, "offset=0", Twice, "constant 9 is replaced by --offset 0")]
    [InlineData(Terms + "# ObjectiveOffset 1/3", "model=qubo", Once + "; offset 1/3", "")]
    [InlineData("1¶" + Terms + "# ObjectiveOffset 4", "model=qubo", Once + "; offset 4", "")]
    [InlineData("# scale : 1.0¶# offset : 7.0¶" + Terms, "model=qubo pairs=twice", Twice + "; offset 7", "")]
    [InlineData("c scale : 2.5¶c offset : 2¶" + Qbsolv, "", "qubo, min: 2 variables; -5 x0, 10 x0 x1; offset 5", "")]
    [InlineData(Qbsolv + "c scale: -1", "offset=3", "qubo, min: 2 variables; 2 x0, -4 x0 x1; offset 3", "")]
    public void Read_StatedConstantOrScale_IsPartOfTheModel(string text, string options, string model, string warned) =>
        Reading.Gives(text, options, model, warned);

    [Theory]
    [InlineData("# ObjectiveOffset nine¶" + Terms, "", "file:1:|'nine'")]
    [InlineData("c offset : NaN¶" + Qbsolv, "", "file:1:|'NaN'")]
    [InlineData("# ObjectiveOffset 9¶" + Terms + "# ObjectiveOffset 8", "", "file:5:|line 1 states another offset")]
    [InlineData("# vartype=SPIN¶0 1 2¶# vartype=BINARY", "", "file:3:|another vartype")]
    [InlineData("# ObjectiveOffset 9¶2 3¶1 1 -5", "", "file:2:|truncated")]
    [InlineData("# ObjectiveOffset 9¶" + Terms, "model=ising", "a QUBO")]
    [InlineData(Json, "model=ising linear=bias", "no node has a field 'bias'")]
    [InlineData(Terms, "model=qubo linear=h", "no node has a field 'h'")]
    public void Read_StatementThatCannotHold_IsRefused(string text, string options, string fragments) =>
        Reading.IsRefused(text, options, fragments);

    [Theory]
    [InlineData("# energy shift = 12.5¶" + Terms, "'# energy shift = 12.5' (line 1)")]
    [InlineData("% Konstante 2¶" + Terms, "Konstante 2")]
    [InlineData(Terms + "// times 4", "times 4")]
    [InlineData("2 2¶1 1 -5 # plus 8¶1 2 3", "plus 8")]
    [InlineData("c plus 8¶" + Qbsolv, "plus 8")]
    [InlineData(Qbsolv + "c plus 8", "plus 8")]
    [InlineData("a title¶plus 8 more¶" + Qbsolv, "plus 8")]
    [InlineData("# ObjectiveOffset 9¶# Factor 8¶" + Terms, "Factor 8")]
    [InlineData("p edge 2 1¶x shift 8¶e 1 2 3", "shift 8")]
    [InlineData("""{"graph": {"shift": 8}, "links": [{"source": 1, "target": 2}]}""", "graph.shift: 8")]
    [InlineData("graph [ shift 8 node [ id 1 ] ]", "shift: 8")]
    [InlineData("""<graphml><graph><data key="shift">8</data><node id="1"/></graph></graphml>""", "shift: 8")]
    [InlineData("""<!-- plus 8 --><graphml><graph><node id="1"/></graph></graphml>""", "plus 8")]
    [InlineData("\\ plus 8¶Minimize¶x¶Binary¶x¶End", "plus 8")]
    public void Read_NumberThatIsNotUsed_IsNamedOnce(string text, string named) => Assert.Single(
        Reading.Of(text, "model=qubo").Warnings, warning => warning.Contains(named, StringComparison.Ordinal));

    [Theory]
    [InlineData("# written 2024-05-01 by qubo2txt 1.4.2 in 3 s¶# constant 0¶" + Terms, "model=qubo")]
    [InlineData("# 3 variables, 2 terms¶3 2¶1 1 -5¶1 2 3", "model=qubo")]
    [InlineData("# constant 8¶" + Terms, "model=qubo offset=8")]
    [InlineData("# This file was automatically generated by Zimpl¶# param n := 47;¶# ObjectiveOffset 5¶" + Terms, "")]
    [InlineData("# seed 8¶# offset : 8¶2 1¶1 2 3", "")]
    [InlineData(Json, "")]
    public void Read_NumberThatCannotMatter_IsNotNamed(string text, string options) =>
        Assert.Empty(Reading.Of(text, options).Warnings);

    [Theory]
    [InlineData(Json, "h")]
    [InlineData(Gml, "h")]
    [InlineData(GraphML, "h")]
    [InlineData("p edge 2 1¶n 1 -2¶e 1 2 3", "n")]
    public void Read_FieldOfNodes_IsNamedOrRead(string text, string field)
    {
        Reading.Gives(text, "model=ising", Pair, $"'{field}: -2'");
        Reading.Gives(text, $"model=ising linear={field}", WithField, "");
    }

    [Theory]
    [InlineData("2 1 11¶5 2 3¶6 1 3", "vertex weight: 5")]
    [InlineData("*Vertices 2¶1 1 0.5¶2 2¶*Edges¶1 2 3", "0.5")]
    [InlineData("*Vertices 2¶*Edges¶1 2 3¶*Vector h¶*Vertices 2¶-2¶0", "-2")]
    public void Read_ValuesOfVerticesInOtherFormats_AreNamed(string text, string named) =>
        Reading.Gives(text, "model=ising", Pair, named);

    // The second lies beyond the lines that decide the format.
    [Theory]
    [InlineData(3)]
    [InlineData(3000)]
    public void Read_VartypeOnTheLastLine_MakesItAModel(int pairs)
    {
        string terms = string.Concat(Enumerable.Range(0, pairs).Select(i => $"{i} {i + 1} 2¶"));
        var reading = Reading.Of($"0 0 -1¶{terms}# vartype=SPIN");
        Assert.Equal(ModelKind.Ising, reading.Input.Model!.Kind);
        Assert.Equal((2 * pairs) - 1, reading.Input.Model.Evaluate([.. Enumerable.Repeat(1, pairs + 1)]));
        Assert.Empty(reading.Warnings);
    }
}
