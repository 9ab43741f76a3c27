namespace ExactCheeger.Tests.Input.Models;

/// <summary>LP files and dimod's JSON. In the JSON, <c>'</c> stands for its quote.</summary>
public class FormulaFormatTests
{
    private const string Model = "qubo, min: 2 variables; -2 x, 3 x y; offset 7";
    private const string Head = "{'version': {'bqm_schema': '3.0.0'}, 'variable_type': 'BINARY', 'offset': 7.0, ";
    private const string Labels = "'variable_labels': ['x', 'y'], 'linear_biases': [-2.0, 0.0], ";
    private const string Pairs = "'quadratic_biases': [3.0], 'quadratic_head': [1], 'quadratic_tail': [0]}";

    // In the styles of DOcplex and Qiskit, Gurobi, dimod and Zimpl, and as people type it.
    [Theory]
    [InlineData("\\ ENCODING=ISO-8859-1¶\\Problem name: a¶¶Minimize¶ obj: [ - 4 x^2 + 6 x*y ]/2 + 7¶Subject To¶¶"
        + "Bounds¶ 0 <= x <= 1¶ 0 <= y <= 1¶¶Binaries¶ x y¶End")]
    [InlineData("Minimize¶  0 y - x + 7 Constant + [ - 2 x ^2¶ + 6 x * y ] / 2¶Subject To¶Bounds¶ Constant = 1¶"
        + "Binaries¶ x y¶End")]
    [InlineData("Minimize¶ obj: - 2 x + [ + 6 y * x ]/2 + 7 ¶¶Subject To ¶¶Bounds¶¶Binary¶ x y¶General¶¶End")]
    [InlineData("Minimize¶ e:  +7 __ObjOffset@6 -2 x + [ +6 x * y¶  ]/2¶Subject to¶Bounds¶ 0 <= x <= 1¶ 0 <= y <= 1¶"
        + " __ObjOffset@6 = 1¶General¶ x¶ y¶End")]
    [InlineData("min 3-2x-[-2x*y-4y*x]/2+4e0 \\ a QUBO¶st¶bounds¶-inf <= y <= +inf¶x free¶bin x y¶semi¶end")]
    public void Read_LpInEachStyle_IsTheSameModel(string text) => Reading.Gives(text, "", Model, "");

    [Theory]
    [InlineData(
        "Maximize¶ x[0,-1] + [2 x[0,-1]*b]/2¶Binaries¶ b x[0,-1] c¶End",
        "qubo, max: 3 variables; 1 b x[0,-1], 1 x[0,-1]")]
    [InlineData("¶Subject To¶Bounds¶Binary¶ x y¶End", "qubo, min: 2 variables; no terms")]
    public void Read_Lp_HasItsSenseAndTheOrderOfItsDeclarations(string text, string model) =>
        Reading.Gives(text, "", model, "");

    [Theory]
    [InlineData("x¶Subject To¶ c0: x + y <= 1¶Binary¶x y¶End", "", "file:4:|constraint")]
    [InlineData("x¶Subject To¶Binary¶x y¶SOS¶ s: S1 :: x:1 y:2¶End", "", "constraint|'sos'")]
    [InlineData("x¶Binary¶x y¶General Constraints¶ g: x = AND ( y )¶End", "", "constraint")]
    [InlineData("x + y¶Bounds¶0 <= y <= 1¶Binary¶x¶End", "", "file:4:|'y' is continuous")]
    [InlineData("x¶General¶x¶End", "", "'x' is an integer")]
    [InlineData("x¶Bounds¶-1 <= x <= 1¶General¶x¶End", "", "'x' is an integer")]
    [InlineData("x¶Bounds¶x = 1¶Binary¶x¶End", "", "'x' is fixed|constraint")]
    [InlineData("x¶Bounds¶0.5 >= x¶Binary¶x¶End", "", "'x' is fixed")]
    [InlineData("[ x * y ]¶Binary¶x y¶End", "", "'/ 2'")]
    [InlineData("[ x * y ] / 4¶Binary¶x y¶End", "", "'/ 2'")]
    [InlineData("[ x * y * x ] / 2¶Binary¶x y¶End", "", "two variables")]
    [InlineData("x * y¶Binary¶x y¶End", "", "within '[ ] / 2'")]
    [InlineData("x y¶Binary¶x y¶End", "", "'+' or '-'")]
    [InlineData("x¶Binary¶x", "", "truncated")]
    [InlineData("x¶Binary¶x¶End¶Minimize", "", "after 'End'")]
    [InlineData("x¶Binary¶x¶End", "sense=max", "--sense says otherwise")]
    [InlineData("x¶Binary¶x¶End", "pairs=twice", "--pairs says otherwise")]
    [InlineData("x¶Binary¶x¶End", "model=ising", "--model says otherwise")]
    public void Read_LpThatIsNoQubo_IsRefusedWithTheCause(string text, string options, string fragments) =>
        Reading.IsRefused("Minimize¶" + text, options, fragments);

    [Theory]
    [InlineData(Head + Labels + Pairs, Model, "")]
    [InlineData(Head + "'info': {'scale': 4}, " + Labels + Pairs, Model, "info.scale: 4")]
    [InlineData(
        "{'version': {'bqm_schema': '2.0.0'}, 'variable_type': 'SPIN', 'offset': 0, 'linear_biases': [1, 0], "
            + "'variable_labels': [['a', [0, 1]], 'b'], " + Pairs,
        "ising, min: 2 variables; 1 (a, (0, 1)), 3 (a, (0, 1)) b",
        "")]
    [InlineData(
        "{'version': {'bqm_schema': '1.0.0'}, 'variable_type': 'BINARY', 'offset': 7, 'variable_labels': ['x', 'y'], "
            + "'linear_terms': [{'label': 'x', 'bias': -2}], "
            + "'quadratic_terms': [{'label_head': 'y', 'label_tail': 'x', 'bias': 3}]}",
        Model,
        "")]
    public void Read_Dimod_GivesTheModel(string text, string model, string warnings) =>
        Reading.Gives(text.Replace('\'', '"'), "", model, warnings);

    [Theory]
    [InlineData("3.0.0", "3.0.0-dense", "'3.0.0-dense' is not read")]
    [InlineData("3.0.0", "4.0.0", "'4.0.0' is not read")]
    [InlineData("'offset'", "'use_bytes': true, 'offset'", "use_bytes=False")]
    [InlineData("'offset'", "'num_variables': 3, 'offset'", "promises 3 variables")]
    [InlineData("'offset': 7.0, ", "", "lacks|offset")]
    [InlineData("BINARY", "INTEGER", "'INTEGER'")]
    [InlineData("'y'", "'x'", "two variables have the label 'x'")]
    [InlineData("-2.0, 0.0", "-2.0", "'linear_biases' must be a list of length 2")]
    [InlineData("[3.0]", "[NaN]", "'NaN' is not a number")]
    [InlineData("[1]", "[2]", "'2' is no place")]
    [InlineData("[1]", "[0]", "with itself")]
    public void Read_BrokenDimod_IsRefusedWithTheCause(string part, string replacement, string fragments)
    {
        string text = (Head + Labels + Pairs).Replace(part, replacement, StringComparison.Ordinal);
        Reading.IsRefused(text.Replace('\'', '"'), "", fragments);
    }
}
