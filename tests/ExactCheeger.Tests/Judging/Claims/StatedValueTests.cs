using ExactCheeger.Input;

namespace ExactCheeger.Tests.Judging.Claims;

/// <summary>Each number beside a solution is checked as its value, or named in a warning.</summary>
public sealed class StatedValueTests : IDisposable
{
    private const string OfModel = "model.coo --solution FILE";
    private const string OfGraph = "graph.txt --solution FILE";
    private const string Claims = "--claims FILE";

    private readonly SmallInputs inputs = new();

    public void Dispose() => inputs.Dispose();

    [Theory]
    [InlineData(OfModel, """{"solution": [1, 1, 0, 0, 1], "cost": V}""")]
    [InlineData(OfModel, """{"x": [1, 1, 0, 0, 1], "fval": V}""")]
    [InlineData(OfModel, """{"x": [1, 1, 0, 0, 1], "fun": "V"}""")]
    [InlineData(OfModel, """{"solution": "11001", "ObjVal": V}""")]
    [InlineData(OfModel, """{"solution": "11001", "best_energy": V}""")]
    [InlineData(OfModel, """{"solution": "11001", "result": {"energy": V}}""")]
    [InlineData(OfModel, """{"solution": "11001", "objective": {"value": V}}""")]
    [InlineData(OfModel, """{"solution": {"x": "11001", "cost": V}}""")]
    [InlineData(OfModel, "Cost: V\nSolution: 1 1 0 0 1")]
    [InlineData(OfModel, "objective function value: V\n11001")]
    [InlineData(OfModel, "11001\n# Energy = V")]
    [InlineData(OfModel, "# Objective value = V\nx#1 1\nx#2 1\nx#3 0\nx#4 0\nx#5 1")]
    [InlineData(OfModel, "solution status: optimal solution found\nobjective value:   V\n"
        + "x0      1 \t(obj:-3)\nx1      1 \t(obj:2)\nx4      1 \t(obj:-2)")]
    [InlineData(OfGraph, """{"solution": [0, 1, 1, 0, 1], "result": {"cut_value": V}}""")]
    [InlineData(OfGraph, """{"solution": {"plus": [1, 4], "minus": [2, 3, 5], "value": V}}""")]
    [InlineData(OfGraph, """{"solution": "01101", "cost": V}""")]
    [InlineData(OfGraph, "objective value:   V\nx#1  1 \t(obj:0)\nx#4  1 \t(obj:0)")]
    [InlineData(Claims, "graph,solution,energy\nmodel.coo,11001,V")]
    [InlineData(Claims, "graph;Cost\nmodel.coo;V,0")]
    [InlineData(Claims, "graph,cut\ngraph.txt,V")]
    [InlineData(Claims, """{"graph": "graph.txt", "solution": "01101", "result": {"cut_value": V}}""")]
    [InlineData(Claims, """{"graph": "graph.txt", "plus": [1, 4], "cut": V}""")]
    public void Check_UsualName_IsChecked(string arguments, string text)
    {
        string truth = (arguments + text).Contains("model.coo", StringComparison.Ordinal) ? "-7" : "20";
        var right = inputs.Check(arguments, WithValue(truth));
        Assert.Equal((0, truth), (right.Status, right.Json.Text("actual")));
        Assert.DoesNotContain("not used", right.Error, StringComparison.Ordinal);
        var wrong = inputs.Check(arguments, WithValue("99"));
        Assert.Equal((1, truth), (wrong.Status, wrong.Json.Text("actual")));

        string WithValue(string value) => System.Text.RegularExpressions.Regex.Replace(text, @"\bV\b", value);
    }

    [Theory]
    [InlineData(OfModel, """{"solution": "11001", "quality": -99}""", "'quality: -99'")]
    [InlineData(OfModel, """{"solution": "11001", "initial": {"cost": -99}}""", "'initial.cost: -99'")]
    [InlineData(OfModel, """{"solution": "11001", "runs": [{"a": [-7, "-99"]}]}""", "'runs.a")]
    [InlineData(OfModel, """{"solution": "11001", "energy": -7, "cost": -99}""", "'cost: -99'")]
    [InlineData(OfModel, """{"solution": "11001", "fval": -7, "cost": -99}""", "'cost: -99'")]
    [InlineData(OfModel, """{"solution": "11001" /* reached -99 */}""", "'reached -99'")]
    [InlineData(OfModel, "cost: -99\ncost: -7\nSolution: 11001", "'cost: -99' (line 1)")]
    [InlineData(OfModel, "Found -99 at last\nSolution: 11001", "'Found -99 at last' (line 1)")]
    [InlineData(OfModel, "11001 # worth -99", "'# worth -99' (line 1)")]
    [InlineData(OfModel + " --value -7", "energy: -99\n11001", "'energy: -99'")]
    [InlineData(OfGraph, """{"solution": "01101", "energy": -17}""", "'energy: -17'")]
    [InlineData(OfGraph, """{"solution": "01101", "cost": -20}""", "'cost: -20'")]
    [InlineData(OfGraph, """{"a": [1, 4], "b": [2, 3, 5], "gain": 99}""", "'gain: 99'")]
    [InlineData(OfGraph, "side: 2\n1\n4", "'side: 2' (line 1)")]
    [InlineData(OfGraph, "node,side,gain\n1,0,99\n2,1,\n3,1,\n4,0,\n5,1,", "'gain: 99' (line 2)")]
    [InlineData(OfGraph + " --quantity hMax", """{"solution": "01101", "cut": 99}""", "'cut: 99'")]
    [InlineData(Claims, "graph,solution,quality\nmodel.coo,11001,-7\nmodel.coo,11001,-99", "'quality: -99' (line 3)")]
    [InlineData(Claims, "graph,quantity,value,solution,optimal,cost\nmodel.coo,maxCut,-7,11001,no,-99", "'cost: -99'")]
    [InlineData(Claims, "graph,solution,cut,best_cut\ngraph.txt,00000,0,20", "'best_cut: 20'")]
    public void Check_OtherNumber_IsNamedInOneWarningAndRefutesNothing(string arguments, string text, string named)
    {
        var result = inputs.Check(arguments, text);
        Assert.Equal(0, result.Status);
        Assert.Contains(named, Assert.Single(result.Error.Trim().Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("graph.txt", "--json")]
    [InlineData("model.coo", "--json")]
    [InlineData("model.coo", "--seed=0")]
    public void Check_OurOwnOutput_GivesNoWarning(string input, string option)
    {
        string output = Tool.Run("exact", inputs.Folder.PathOf(input), option).Output;
        var result = inputs.Check($"{input} --solution FILE", output);
        Assert.Equal((0, ""), (result.Status, result.Error));
    }

    [Theory]
    [InlineData("made by G14 v1.2.3 on 2024-05-01 at 12:30:01 from x1", false)]
    [InlineData("time: 0.25 s, gap 3%, 12 MB", false)]
    [InlineData("scale : 2.5", true)]
    [InlineData("E=-1e3;", true)]
    [InlineData("(1/3)", true)]
    [InlineData("it weighs 20.", true)]
    public void AreIn_Text_FindsNumbersThatStandAlone(string text, bool expected) =>
        Assert.Equal(expected, UnusedNumbers.AreIn(text));

    [Theory]
    [InlineData("qubo,,twice,,-9", 0)]
    [InlineData("QUBO,min,once,,-9", 1)]
    [InlineData("qubo,min,twice,10,1", 0)]
    [InlineData("qubo,max,twice,,0", 0)]
    [InlineData("qbuo,,,,-9", 2)]
    [InlineData("qubo,least,,,-9", 2)]
    [InlineData("qubo,,,ten,-9", 2)]
    public void Check_ModelOptionsAsColumns_AreObeyed(string row, int status)
    {
        inputs.Folder.Write("plain.sparse", "3 5\n1 1 -5\n1 2 3\n2 2 -6\n2 3 1\n3 3 -4\n");
        string rows = $"graph,model,sense,pairs,offset,value\nplain.sparse,qubo,,twice,,-9\nplain.sparse,{row}";
        Assert.Equal(status, inputs.Check(Claims, rows).Status);
    }

    [Theory]
    [InlineData("graph,model,value\npetersen,annealer,12")]
    [InlineData("graph,sense,offset,value\npetersen,max,0,12")]
    public void Check_ColumnsThatSuitAGraph_MakeNoModel(string text) =>
        Assert.Equal(0, inputs.Check(Claims, text).Status);

    [Theory]
    [InlineData("value,variable\n1,0\n1,1\n0,2\n0,3\n1,4", "", "-7")]
    [InlineData("value name\n1 x4\n1 x1\n0 x2\n0 x3\n1 x0", "", "-7")]
    [InlineData("x[0] 1\nx[1] 0.99999999999\nx[2] -0\nx[3] 1.2e-11\nx[4] 1", "--tolerance 1e-6", "-7")]
    [InlineData("start: 1 0 0 0 1\nSolution: 1 1 0 0 1", "", "-7")]
    [InlineData("10011", "--bit-order right-to-left", "-7")]
    [InlineData("11001", "--value 3 --offset 10", "3")]
    [InlineData("solution status: optimal solution found\nobjective value:     0\n", "", "0")]
    [InlineData("objective value: -4\nx3 1 (obj:0)\nquadobjvar -4 (obj:1)", "--solution-base 1", "-4")]
    public void Check_Assignment_Attains(string text, string options, string value)
    {
        var result = inputs.Check($"{OfModel} {options}", text);
        Assert.Equal((0, value), (result.Status, result.Json.Text("recount")));
    }

    [Theory]
    [InlineData("x[0] 1\nx[1] 0.99999999999\nx[2] -0\nx[3] 1.2e-11\nx[4] 1", "--tolerance")]
    [InlineData("-1 -1 1 1 -1 -1", "the bits are 11001, which attain -7")]
    [InlineData("# Objective value = -7\nx0 1\nx1 1\nx4 1", "has none")]
    [InlineData("solution status: infeasible\nno solution available", "SCIP found no solution")]
    [InlineData("objective value: -7\nx5 1 (obj:0)", "--solution-base 1")]
    [InlineData("objective value: -7\nalpha 1 (obj:0)", "'alpha'")]
    [InlineData("objective value: -7\nx0 1 (obj:0)\ny1 1 (obj:0)", "'x' and 'y'")]
    [InlineData("objective value: -7\nx0 1 (obj:0)\nx1 1 (o", "FILE:3")]
    public void Check_UnclearAssignment_IsRefusedWithAWayForward(string text, string cause)
    {
        var result = inputs.Check(OfModel, text);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_SparseSolutionCountedFromOne_NamesTheBase() => Assert.Contains(
        "--solution-base",
        inputs.Check(OfModel, "objective value: -4\nx3 1 (obj:-4)").Json.Text("detail"),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("complete:5 --quantity cheeger --value 3", "cut over the number of vertices is 6/2 = 3")]
    [InlineData("graph.txt --quantity cheeger --value 7/2", "cut over the number of vertices is 7/2 = 7/2")]
    [InlineData(OfModel + " --value 3", "a constant term of 10 would give 3")]
    [InlineData(OfModel + " --value 3 --offset 4", "add --offset 10")]
    [InlineData("model.coo --value -7 --offset 10", "without the constant term 10")]
    [InlineData("model.coo --value 1e-12 --offset 7", "floating-point")]
    public void Check_OtherDefinition_IsRefutedAndNamed(string arguments, string remark)
    {
        var result = inputs.Check(arguments, "11001");
        Assert.Equal(1, result.Status);
        Assert.Contains(remark, result.Json.Text("detail"), StringComparison.Ordinal);
    }
}
