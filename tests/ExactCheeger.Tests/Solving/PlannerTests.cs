using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;

namespace ExactCheeger.Tests.Solving;

public class PlannerTests
{
    // Both ternary constants are open here for long, and h⁺ is far the easier.
    [Fact]
    public void Narrow_CountedBudget_GivesEveryQuantityItsTurns()
    {
        var lines = new List<string>();
        var planner = new Planner(NamedGraphs.Random(90, 0.5, 1));
        planner.Narrow(Quantities.Constants, Fixtures.OneThread with { Progress = lines.Add }, Round.Only(1e9));
        var searched = lines.Where(line => line.Contains("goals open", StringComparison.Ordinal));
        Assert.Equal(["hMax", "hHatPlus", "hPlus"], searched.Select(line => line.Split(' ')[0]).Distinct());
    }

    [Fact]
    public void Narrow_CountedBudget_EndsAlikeOnAnyNumberOfThreads()
    {
        string[] Ends(int threads)
        {
            var planner = new Planner(NamedGraphs.Random(120, 0.5, 2));
            planner.Narrow([Quantity.MaxCut], new() { Threads = threads }, Round.Only(1e9));
            var known = planner.Known[Quantity.MaxCut]!;
            Assert.False(known.Proven);
            return [string.Join(' ', known.Witness.Sides), known.Bound.ToText()];
        }

        Assert.Equal(Ends(1), Ends(3));
    }

    [Fact]
    public void Narrow_StoppingRule_EndsBeforeTheProofAndCanGoOnLater()
    {
        var planner = new Planner(NamedGraphs.Random(80, 0.5, 1));
        ExactValue Known() => planner.Known[Quantity.HMax]!;
        planner.Narrow([Quantity.HMax], Fixtures.OneThread, isEnough: () => Known().Bound < 1);
        Assert.False(Known().Proven);
        planner.Narrow([Quantity.HMax], Fixtures.OneThread);
        Assert.True(Known().Proven);
    }

    // No exact method reaches this graph, so only annealing has more to give.
    [Fact]
    public void Narrow_OutOfReach_EndsByItselfOnlyWithoutATimeLimit()
    {
        var graph = NamedGraphs.Random(520, 0.1, 1);
        Assert.False(ExactSolver.Solve(graph, Quantity.HMax, Work.Default)!.Proven);
        var limited = Work.Default.Within(2);
        new Planner(graph).Narrow([Quantity.HMax], limited);
        Assert.True(limited.IsStopped);
    }

    [Fact]
    public void Bounds_Karate_GivesPoints()
    {
        var json = Tool.Run("bounds", "karate", "--json").Json;
        foreach (string name in Quantities.Constants.Select(quantity => quantity.Name()))
            Assert.Equal(("61/78", "61/78"), (json.Text($"{name}.lower"), json.Text($"{name}.upper")));
    }

    [FactNeeding(Outside.Data)]
    public void Bounds_G11_ClosesTheMaximumCut()
    {
        var json = Tool.Run("bounds", Outside.DataFile("gset/G11"), "--json").Json;
        Assert.Equal(("564", "564"), (json.Text("maxCut.lower"), json.Text("maxCut.upper")));
    }
}
