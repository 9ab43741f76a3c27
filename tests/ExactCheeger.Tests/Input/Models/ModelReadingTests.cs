namespace ExactCheeger.Tests.Input.Models;

public class ModelReadingTests
{
    private const string Sparse = "3 5¶1 1 5¶2 2 3¶3 3 1¶1 2 -4¶2 3 -1";
    private const string Dense = "-3 2 2 0¶0 -1 0 2¶0 0 -1 2¶0 0 0 -2";
    private const string Fields = "1 0.5¶2 -0.25¶3 1.5¶1 2 1¶2 3 -1¶1 3 2";
    private const string Qbsolv = "c small¶p qubo 0 3 2 2¶0 0 -1¶1 1 2¶c¶0 1 3¶1 2 -4";
    private const string OrLibrary = "1¶3 3¶1 1 4¶1 2 -3¶2 3 5";
    private const string Qubo = "model=qubo";
    private const string Twice = "model=qubo pairs=twice";
    private const string Two = "qubo, min: 2 variables; ";

    [Theory]
    [InlineData(Sparse, Qubo, "qubo, min: 3 variables; 5 x1, -4 x1 x2, 3 x2, -1 x2 x3, 1 x3", "")]
    [InlineData(Sparse, Twice + " sense=max", "qubo, max: 3 variables; 5 x1, -8 x1 x2, 3 x2, -2 x2 x3, 1 x3", "")]
    [InlineData(OrLibrary, Twice, "qubo, min: 3 variables; 4 x1, -6 x1 x2, 10 x2 x3", "")]
    [InlineData(Qbsolv, "", "qubo, min: 3 variables; -1 x0, 3 x0 x1, 2 x1, -4 x1 x2", "")]
    [InlineData("# vartype=BINARY¶0 1 -2¶1 2 -1", "", "qubo, min: 3 variables; -2 x0 x1, -1 x1 x2", "")]
    [InlineData("# vartype=SPIN¶0 0 3¶0 1 0¶1 1 0.000000", "sense=max", "ising, max: 2 variables; 3 s0", "")]
    [InlineData(
        Fields, "model=ising", "ising, min: 3 variables; 1/2 s1, 1 s1 s2, 2 s1 s3, -1/4 s2, -1 s2 s3, 3/2 s3", "")]
    [InlineData("2 3¶1 4¶2 -1¶1 2 7", Qubo, Two + "4 x1, 7 x1 x2, -1 x2", "--format edgelist")]
    [InlineData("i,j,w¶a,a,2¶b,a,1/3", Qubo, Two + "2 a, 1/3 a b", "")]
    [InlineData("1 2¶2 7¶1 7", "model=ising unweighted", "ising, min: 3 variables; 1 s1 s2, 1 s1 s7, 1 s2 s7", "")]
    [InlineData(":An", "model=ising", "ising, min: 2 variables; 1 s0 s1", "")]
    [InlineData("A_", "model=ising", "ising, min: 2 variables; 1 s0 s1", "")]
    [InlineData("2 1 1¶2 5¶1 5", "model=ising format=metis", "ising, min: 2 variables; 5 s1 s2", "")]
    [InlineData("# vartype=BINARY¶2 1¶1 2 -4", "", Two + "-4 x1 x2", "")]
    [InlineData("*Vertices 2 1¶*Matrix¶-3", Qubo, Two + "-3 x1 x2", "")]
    [InlineData("0 0 1", "model=ising", "ising, min: 1 variable; 1 s0", "")]
    [InlineData("5 6 2¶5 6 3", Qubo, Two + "5 x5 x6", "1 repeated term")]
    [InlineData("5 6 2¶6 5 3", Qubo, Two + "5 x5 x6", "both orders")]
    [InlineData("5 6 2¶6 5 2", Qubo, Two + "4 x5 x6", "both orders")]
    [InlineData("5 6 2¶6 5 2", Twice, Two + "4 x5 x6", "")]
    [InlineData("5 6 2¶6 5 -2¶5 5 1", Qubo + " sum", Two + "1 x5", "--format matrix")]
    public void Read_Triplets_GiveTheTerms(string text, string options, string model, string warnings) =>
        Reading.Gives(text, options, model, warnings);

    [Theory]
    [InlineData("1 2¶0 -3", Qubo, Two + "1 x0, 2 x0 x1, -3 x1", "")]
    [InlineData("1 2¶0 -3", Twice, Two + "1 x0, 4 x0 x1, -3 x1", "")]
    [InlineData("1 2¶2 -3", Qubo, Two + "1 x0, 4 x0 x1, -3 x1", "")]
    [InlineData("1 2¶2 -3", Twice, Two + "1 x0, 4 x0 x1, -3 x1", "")]
    [InlineData("2¶1 2¶5 -3", Qubo + " format=matrix", Two + "1 x0, 7 x0 x1, -3 x1", "")]
    [InlineData("1 -2¶-2 0", "model=ising", "ising, min: 2 variables; 1 s0, -4 s0 s1", "keep one triangle")]
    [InlineData("-1 2 0¶0 -1 2¶0 0 0", Qubo, "qubo, min: 3 variables; -1 x0, 2 x0 x1, -1 x1, 2 x1 x2", "")]
    [InlineData("1 -1 0 0¶-1 1 0 0¶0 0 0 0¶0 0 0 0", Qubo, "qubo, min: 4 variables; 1 x0, -2 x0 x1, 1 x1", "")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric¶2 2 2¶1 1 5¶2 1 3", Qubo, Two + "5 x1, 6 x1 x2", "")]
    [InlineData("%%MatrixMarket matrix coordinate real general¶2 2 2¶1 1 5¶2 1 3", Qubo, Two + "5 x1, 3 x1 x2", "")]
    public void Read_Matrix_IsItsQuadraticForm(string text, string options, string model, string warnings) =>
        Reading.Gives(text, options, model, warnings);

    [Theory]
    [InlineData(Sparse, "", "1 2 3: 1-2=-4 2-3=-1", "3 self-loops dropped; if loops are linear terms, --model qubo")]
    [InlineData(Dense, "", "0 1 2 3: 0-1=2 0-2=2 1-3=2 2-3=2", "directed|--model qubo")]
    [InlineData(Fields, "", "-0.25 0.5 1 1.5 2 3: -0.25-2 0.5-1 1-2 1-3=2 1.5-3 2-3=-1", "no whole|--model ising")]
    [InlineData("# vartype=SPIN¶0 1 3", "model=graph", "0 1: 0-1=3", "")]
    public void Read_ModelAsAGraph_StaysOneAndNamesTheOption(
        string text, string options, string graph, string warnings) => Reading.Gives(text, options, graph, warnings);

    [Theory]
    [InlineData(OrLibrary, "", "OR-Library|--model qubo --sense max --pairs twice")]
    [InlineData(Sparse, "sense=max", "--model qubo")]
    [InlineData(Qbsolv, "model=ising", "file:2:|says that it is a QUBO")]
    [InlineData(Qbsolv, "model=graph", "file:2:|a QUBO, not a graph")]
    [InlineData("p qubo 0 3 2 1¶0 0 -1¶0 1 3", "", "2 nodes|truncated")]
    [InlineData("p qubo 0 3 0 1¶0 3 1", "", "file:2:|0 to 2")]
    [InlineData("p qubo 3 1¶0 1 1", "", "TOPOLOGY")]
    [InlineData("3 5¶1 1 5¶2 2 3", Qubo, "5 terms|truncated")]
    [InlineData("5 6 2¶6 5 3", Twice, "file:2:|line 1|not symmetric|--pairs once")]
    [InlineData("1 2¶2 7¶1 7", Qubo, "file:1:|--unweighted")]
    [InlineData("1 2 0¶0 1 2¶0 0 1", Qubo, "--format matrix|--format edgelist")]
    [InlineData("5 5 x¶5 6 1", Qubo, "file:1:|'x'")]
    public void Read_DoubtfulOrBroken_IsRefusedWithTheCause(string text, string options, string fragments) =>
        Reading.IsRefused(text, options, fragments);

    [Theory]
    [InlineData("# vartype=BINARY\n0 1 -2")]
    [InlineData("p qubo 0 2 0 1\n0 1 -2")]
    public void Read_DeclaredModel_IsNeverAGraph(string text)
    {
        Reading.IsRefused(() => Graph.Parse(text), "a QUBO, not a graph");
        Assert.Matches("a QUBO, not a graph", Tool.RunWithInput(text, "rsc", "-").Error);
        Assert.Equal([(0, 1, -2)], QuadraticModel.Parse(text).Terms);
    }

    [Fact]
    public void Exact_SeveralProblemsOfTheOrLibrary_AnswersEach()
    {
        string[] command = ["exact", "-", "--model", "qubo", "--sense", "max", "--pairs", "twice", "--json"];
        var lines = Tool.RunWithInput("2\n3 3\n1 1 4\n1 2 -3\n2 3 5\n2 1\n1 2 1\n", command).JsonLines;
        var optima = lines.Select(line => $"{line.Text("graph.name")} {line.Text("optimum.value")}");
        Assert.Equal(["-#1 10", "-#2 2"], optima);
    }
}
