using System.Globalization;
using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker.Proofs;

public class ComponentBoundsTests
{
    // A triangle on the even vertices, one of weight 1/2 on the odd ones, and a vertex without edges.
    private const string TwoTriangles = "7 0-2 0-4 2-4 1-3:1/2 1-5:1/2 3-5:1/2";

    [Theory]
    [InlineData("0 hMax 2/3,1 hMax 2/3", "maxCut", "3")]
    [InlineData("0 hMax 99/100,1 hHatPlus 3/4", "hMax", "2/3")]
    [InlineData("0 hMax 2/3", "maxCut", "7/2")]
    [InlineData("1 hPlus 2/3", "maxCut", "4")]
    [InlineData("0 hPlus 2/3,1 hHatPlus 3/4", "hPlus", "3/4")]
    [InlineData("0 hPlus 2/3,0 hPlus 4/5,1 hPlus 4/5,1 hPlus 2/3", "hPlus", "2/3")]
    [InlineData("0 hPlus 2/3,0 hPlus 2/3", "hPlus", "1")]
    [InlineData("0 hPlus 2/3,1 hMax 2/3", "hPlus", "1")]
    [InlineData("0 hHatPlus 2/3,1 hPlus 2/3", "hHatPlus", "1")]
    public void NoBetter_ProofsOnComponents_ReachThisMuch(string proofs, string quantity, string reached)
    {
        Assert.Equal(Outcome.Confirmed, Judge(reached).Outcome);
        Assert.Equal(Finding.Refuted($"its proof only reaches {reached}"), Judge("0"));

        Finding Judge(string value) => JudgeLast(TwoTriangles, quantity, value, proofs, "try 3");
    }

    [Theory]
    [InlineData(TwoTriangles, "0 cheeger 1,1 cheeger 1", "0")]
    [InlineData("4 1-2 1-3 2-3", "1 cheeger 1/2,1 cheeger 2/5", "1/2")]
    [InlineData("4 1-2 1-3 2-3", "1 cheeger 0", "1/3")]
    public void NoBetter_CheegerProofs_ReachThisMuch(string graph, string proofs, string reached)
    {
        const string EveryCut = "split 0 1 2|split 0 1|recount|recount|recount";
        Assert.Equal(Outcome.Confirmed, JudgeLast(graph, "cheeger", reached, proofs, EveryCut).Outcome);
        Assert.Equal($"its proof only reaches {reached}", JudgeLast(graph, "cheeger", "1", proofs, EveryCut).Reason);
    }

    [Theory]
    [InlineData("14/15", Outcome.Confirmed)]
    [InlineData("13/15", Outcome.Undecided)]
    internal void NoBetter_AfterAnEarlierProof_UsesItOnlyIfItHeld(string value, Outcome outcome)
    {
        string cycle = "15 0-14 " + string.Join(' ', Enumerable.Range(1, 14).Select(v => $"{v - 1}-{v}"));
        string json = Script.Json(cycle, "hHatPlus", value, Script.Steps("try 15"));
        string later = $$""",{"kind":"noBetter","quantity":"hPlus","value":"{{value}}"}""";
        Assert.Equal(outcome, Sketch.Check(json.Insert(json.Length - 2, later)).Claims[1].Finding.Outcome);
    }

    // A triangle has φ = 3/2, so at most 9/4 of its three edges are cut.
    [Theory]
    [InlineData("2", "6", "4", "3")]
    [InlineData("1/3", "1", "2/3", "1/2")]
    public void NoBetter_AfterABoundOnPhi_CountsInTheWeightsUnit(string w, string y, string optimum, string tighter)
    {
        Assert.Equal(Finding.Confirmed("follows from what is already proven"), Judge(optimum));
        Assert.Equal(Outcome.Refuted, Judge(tighter).Outcome);

        Finding Judge(string value)
        {
            string phi = $"phiAtMost value:3/2 diagonal:[{y},{y},{y}]";
            string json = Sketch.Json($"3 0-1:{w} 0-2:{w} 1-2:{w}", phi, $"noBetter quantity:maxCut value:{value}");
            return Sketch.Check(json).Claims[^1].Finding;
        }
    }

    private static Finding JudgeLast(string graph, string quantity, string value, string proofs, string script)
    {
        var nodes = proofs.Split(',')
            .Select(proof => proof.Split(' '))
            .Select(f => Script.Proof(int.Parse(f[0], CultureInfo.InvariantCulture), f[1], f[2], Script.Steps(script)));
        string json = Script.Json(graph, [$"noBetter quantity:{quantity} value:{value}"], [.. nodes]);
        return Sketch.Check(json).Claims[^1].Finding;
    }
}
