using System.Text.Json;

namespace ExactCheeger.Tests.Cli;

public class ModelCommandTests
{
    // Its maximum with pairs counted twice is 6, at x = (1, 0, 1).
    private const string Sparse = "3 5\n1 1 5\n2 2 3\n3 3 1\n1 2 -4\n2 3 -1\n";
    private const string AsMqLib = "--model qubo --sense max --pairs twice";
    private const string Qbsolv = "p qubo 0 3 2 2\n0 0 -1\n1 1 2\n0 1 3\n1 2 -4\n";
    private const string Spins = "# vartype=SPIN\n0 0 3\n0 1 1\n1 2 1\n0 2 1\n";

    // Tries every assignment of a file of triplets, with the kind, sense and factor for pairs that it is given.
    private const string BruteForce = """
        import itertools, json, sys
        kind, sense, factor, path = sys.argv[1:]
        def solve(n, terms):
            def value(v): return sum(int(q) * v[i - 1] * (1 if i == j else int(factor) * v[j - 1]) for i, j, q in terms)
            assignments = itertools.product([0 if kind == "qubo" else -1, 1], repeat=n)
            best = {"min": min, "max": max}[sense](assignments, key=value)
            print(json.dumps({"energy": value(best), "solution": best}), flush=True)
        if path == "-":
            for line in map(json.loads, sys.stdin): solve(line["variables"], line["terms"])
        else:
            rows = [list(map(int, line.split())) for line in open(path)]
            solve(rows[0][0], rows[1:])
        """;

    [Theory]
    [InlineData("exact", Sparse, AsMqLib, "qubo 6", """{"1":1,"2":0,"3":1}""")]
    [InlineData("exact", Sparse, AsMqLib + " --method plain", "qubo 6", """{"1":1,"2":0,"3":1}""")]
    [InlineData("bounds", Sparse, AsMqLib, "qubo 6", """{"1":1,"2":0,"3":1}""")]
    [InlineData("search", Qbsolv, "", "qubo -2", """{"0":0,"1":1,"2":1}""")]
    [InlineData("exact", Spins, "--sense max", "ising 6", """{"0":1,"1":1,"2":1}""")]
    [InlineData("exact", "a a 1\nb b -1\na b 1/3", "--model ising", "ising -7/3", """{"a":-1,"b":1}""")]
    public void Command_Model_AnswersInItsVariablesAndSign(
        string command, string input, string options, string expected, string solution)
    {
        var result = Run(input, $"{command} - --json {options}");
        var json = result.Json;
        Assert.Equal((0, expected), (result.Status, $"{json.Text("model")} {json.Text("optimum.value")}"));
        Assert.Equal(solution, json.At("optimum.solution").GetRawText());
        Assert.True(command == "search" || json.At("optimum.proven").GetBoolean());
    }

    [Fact]
    public void Exact_IsingModelWithAField_HasItsLeastEnergy() =>
        Assert.Equal("-4", Run(Spins, "exact - --json").Json.Text("optimum.bound"));

    [Theory]
    [InlineData("1 0 1", "--value 6 --optimal", "confirmed")]
    [InlineData("101", "--optimal", "confirmed")]
    [InlineData("1 -1 1", "--value 6", "confirmed")]
    [InlineData("Maximum value = 6\nSolution = ( 1 3 )", "--optimal", "confirmed")]
    [InlineData("""{"sample": {"3": 1, "2": 0, "1": 1}, "energy": 6.0}""", "", "confirmed")]
    [InlineData("""{"sample": {"3": 1, "2": 0, "1": 1}, "energy": 5}""", "", "refuted")]
    [InlineData("3 bits,  find Max\n101\n6.00000 Energy of solution\n0 Number of Partitioned", "", "confirmed")]
    [InlineData("3 bits,  find Max\n101\n7.00000 Energy of solution", "", "refuted")]
    [InlineData("[1, 3] [2]", "--value 6 --solution-format sides", "confirmed")]
    [InlineData("""{"plus": [1, 3], "minus": [2]}""", "--value 6", "confirmed")]
    [InlineData("x1=1 x2=0 x3=1", "--value 6 --optimal", "confirmed")]
    [InlineData("  solution   x2=0 x3=1 x1=1\r\n", "--value 6", "confirmed")]
    [InlineData("x1=0, x2=1, x3=1", "--value 2", "confirmed")]
    [InlineData("  maximum    7  proven\n  solution   x1=1 x2=0 x3=1", "", "refuted")]
    [InlineData("1 1 1", "--value -1", "confirmed")]
    [InlineData("0 0 0", "--value 0", "confirmed")]
    [InlineData("0 1 0", "--optimal", "refuted")]
    [InlineData("1 0 -1", "--value 5", "refuted")]
    [InlineData("1e-9 1e-9 1e-9", "--value 0 --tolerance 1e-6", "confirmed")]
    [InlineData("0.9999999 -1e-9 1", "--value 6 --tolerance 1e-6", "confirmed")]
    public void Check_Assignment_IsRecountedInTheModel(string solution, string options, string verdict)
    {
        using var folder = new TempFolder();
        var result = Run(Sparse, $"check - --json {AsMqLib} --solution {folder.Write("x", solution)} {options}");
        Assert.Equal(verdict, result.Json.Text("verdict"));
    }

    [Theory]
    [InlineData(Qbsolv, "", "-2")]
    [InlineData(Spins, "", "-4")]
    [InlineData("a a 1/3\na b -2", "--model qubo", "-5/3")]
    public void Check_OurOwnTable_IsReadBack(string model, string options, string minimum)
    {
        using var folder = new TempFolder();
        string table = folder.Write("x", Run(model, $"exact - {options}").Output);
        var result = Run(model, $"check - --json --solution {table} {options}");
        Assert.Equal(minimum, result.Json.Text("claimed"));
        Assert.Equal("confirmed", result.Json.Text("verdict"));
    }

    [Theory]
    [InlineData("1 1\n2 0", "has none")]
    [InlineData("1 0 1 0", "the model has 3 variables")]
    [InlineData("""{"partition_0": [2], "partition_1": [1, 3]}""", "--solution-format sides")]
    [InlineData("1 2 1", "neither a bit nor a spin")]
    [InlineData("0.5 0.5 0.5", "neither a bit nor a spin")]
    [InlineData("0.5 0.5 0.5000001", "neither a bit nor a spin", "--tolerance 1e-6")]
    public void Check_IncompleteAssignment_IsRefused(string solution, string cause, string options = "")
    {
        using var folder = new TempFolder();
        var result = Run(Sparse, $"check - {AsMqLib} --solution {folder.Write("x", solution)} {options}");
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--value 6", "", "the maximum of a QUBO; try " + AsMqLib)]
    [InlineData("--value -1 --model qubo", "", "the minimum of a QUBO; try --model qubo --sense min --pairs twice")]
    [InlineData("--value -6 " + AsMqLib, "", "the sign is flipped")]
    [InlineData("--value -1", "1 1 1", "its value in a QUBO; try --model qubo --sense min --pairs twice")]
    [InlineData("--value 4 " + AsMqLib, "1 1 1", "try --model qubo --sense max --pairs once")]
    [InlineData("--value 6 " + AsMqLib, "0 1 0", "the complement")]
    [InlineData("--optimal " + AsMqLib, "1 1 1", "it attains the minimum; try --model qubo --sense min")]
    [InlineData("--value 6.0000001 " + AsMqLib, "", "floating-point")]
    public void Check_NumberOfAnotherConvention_NamesIt(string options, string solution, string slip)
    {
        using var folder = new TempFolder();
        string file = solution == "" ? "" : $"--solution {folder.Write("x", solution)}";
        var result = Run(Sparse, $"check - --json {options} {file}");
        Assert.Equal(1, result.Status);
        Assert.Contains(slip, result.Json.Text("detail"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("exact -")]
    [InlineData("bounds -")]
    [InlineData("check - --value -3")]
    public void Certificate_OfAModel_IsAboutItsObjective(string command)
    {
        using var folder = new TempFolder();
        Run(Spins, $"{command} --certificate {folder.PathOf("proof.json")}");
        var result = Tool.Run("verify", folder.PathOf("proof.json"), "--json");
        Assert.Equal((0, "ising"), (result.Status, result.Json.Text("model")));
        Assert.Equal("the Ising energy >= -4", result.Json.At("claims")[1].Text("statement"));
    }

    [Fact]
    public void Check_OurOwnResultAndAClaimsFile_AreRead()
    {
        using var folder = new TempFolder();
        folder.Write("model.coo", Spins);
        folder.Write("result.json", Run(Spins, "exact - --json").Output);
        string claims = folder.Write("claims.csv", "graph,value,solution\nmodel.coo,,result.json\nmodel.coo,-3,\n");
        var lines = Tool.Run("check", "--claims", claims, "--json").JsonLines;
        var verdicts = lines.Select(line => $"{line.Text("verdict")} {line.Text("actual")}");
        Assert.Equal(["confirmed -4", "refuted -4"], verdicts);
    }

    [Theory]
    [InlineData("exact - --quantity hPlus", "only its objective")]
    [InlineData("check - --value 1 --quantity hPlus", "only its objective")]
    [InlineData("conform --model qubo --quantity hPlus -- true", "only its objective")]
    [InlineData("conform --sense max -- true", "--model qubo")]
    [InlineData("exact karate --pairs twice", "--model qubo")]
    public void Command_OptionThatDoesNotFit_IsRefused(string command, string cause)
    {
        var result = Run(Qbsolv, command);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    // Without its loop the file is a triangle.
    [Fact]
    public void Exact_ModelGraph_OverridesWhatTheFileSays() =>
        Assert.Equal("2", Run(Spins, "exact - --model graph --json").Json.Text("maxCut"));

    [Fact]
    public void Exact_PictureOfAModel_IsRefusedBeforeTheWork()
    {
        using var folder = new TempFolder();
        var result = Run(Qbsolv, $"exact - --svg {folder.PathOf("cut.svg")}");
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains("--svg draws graphs", result.Error, StringComparison.Ordinal);
    }

    [TheoryNeeding("python3")]
    [InlineData("--model qubo", "qubo min 1")]
    [InlineData(AsMqLib, "qubo max 2")]
    [InlineData("--model ising --pairs twice", "ising min 2")]
    public void Conform_BruteForceOfTheSameConvention_Passes(string options, string solver) =>
        Assert.Equal("confirmed", Conform($"{options} --protocol jsonl", $"{solver} -").Text("verdict"));

    [FactNeeding("python3")]
    public void Conform_BruteForceOfAnotherConvention_IsShrunkNamedAndReplayed()
    {
        using var folder = new TempFolder();
        string saved = folder.PathOf("saved");
        string model = folder.Write("model", "3 4\n1 1 1\n2 2 1\n1 2 -4\n2 3 2\n");
        var json = Conform($"--model qubo --graph {model} --save {saved}", "qubo min 2 {}");
        Assert.Equal(("refuted", "convention"), (json.Text("verdict"), json.Text("slip")));
        Assert.Equal(2, json.At("counterexample.variables").GetInt32());
        Assert.Matches("--model qubo --sense min --pairs once", json.Text("counterexample.replay"));
        string replay = $"--model qubo --graph {saved} --save {saved}.again";
        Assert.Equal("refuted", Conform(replay, "qubo min 2 {}").Text("verdict"));
        Assert.Equal("confirmed", Conform(replay, "qubo min 1 {}").Text("verdict"));
    }

    [Theory]
    [InlineData("-2", "0.5", "confirmed")]
    [InlineData("-2", "0.6", "refuted")]
    [InlineData("-5", "0.5", "refuted")]
    public void Conform_HeuristicOnAMinimum_IsRatedByItsEnergy(string answer, string floor, string verdict)
    {
        using var folder = new TempFolder();
        string options = $"--graph {folder.Write("model", Spins)} --save {folder.PathOf("saved")} --min-ratio {floor}";
        string[] command = ["conform", "--json", .. options.Split(' '), "--", "sh", "-c", $"echo {answer}"];
        Assert.Equal(verdict, Tool.Run(command).Json.Text("verdict"));
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("exact", "bqp50-1 bqp100-1 gka1a gka1b gka7c")]
    [InlineData("search", "be100.1 be120.3.1 be150.8.1 be200.3.1 be200.8.1 be250.1 bqp250-1 gka10b gka10d gka5e")]
    public void Command_BiqMacInstances_HaveThePublishedOptima(string command, string names)
    {
        var published = File.ReadLines(Outside.DataFile("instances/OPTIMA.tsv"))
            .Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[0], cells => cells[4]);
        Assert.All(names.Split(' '), name =>
        {
            string file = Outside.DataFile($"instances/{name}.sparse");
            var result = Tool.Run(command, file, "--model", "qubo", "--pairs", "twice", "--json");
            Assert.Equal((0, published[name + ".sparse"]), (result.Status, result.Json.Text("optimum.value")));
        });
    }

    private static ToolResult Run(string input, string command) =>
        Tool.RunWithInput(input, command.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static JsonElement Conform(string options, string solver) => Tool.Run(
    [
        "conform", "--json", "--suite", "quick,integer", "--time-limit", "0", .. options.Split(' '),
        "--", Outside.Program("python3"), "-c", BruteForce, .. solver.Split(' '),
    ]).Json;
}
