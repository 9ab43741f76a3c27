using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics;
using ExactCheeger.Solving.Tactics.Cycles;
using ExactCheeger.Solving.Tactics.Elimination;
using ExactCheeger.Solving.Tactics.Joint;
using ExactCheeger.Solving.Tactics.Semidefinite;
using ExactCheeger.Solving.Tree;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Tree;

/// <summary>Every tree starts from the worst cut, so it has to find the optimum as well as prove it.</summary>
public class GoalTreeTests
{
    private static readonly Quantity[] Ratios = [.. Quantities.Constants, Quantity.Cheeger];

    private static readonly ITactic[] Tactics =
    [
        new CycleTactic(), new SemidefiniteTactic(), new SemidefiniteTactic(forcesTriangles: true), new JointTactic(),
        new EliminationTactic(),
    ];

    [SeededProperty(MaxTest = 120)]
    public Property Search_EachTacticAlone_ProvesThePlainOptimum() => RandomGraphs.ForAll(8, whole =>
    {
        var graph = Subgraph.Components(whole)[0].Graph;
        foreach (var quantity in Quantities.Constants)
        {
            var optimum = PlainEnumeration.Solve(graph, quantity, Fixtures.OneThread).Value;
            foreach (var tactic in Tactics.Where(tactic => tactic is not JointTactic || quantity == Quantity.HMax))
            {
                var value = Solve(graph, quantity, [tactic], Proofs.Proving);
                Assert.Equal(optimum, value.Value);
                Proofs.AssertConfirmed(graph, value);
            }
        }
    });

    // Large enough for trees of some depth. The subset tables are exhaustive, and tested against the plain walk.
    [SeededProperty(MaxTest = 150)]
    public Property Search_GoalsPassedBetweenTactics_ProvesTheOptimum() => RandomGraphs.ForAll(12, whole =>
    {
        var graph = Subgraph.Components(whole)[0].Graph;
        foreach (var quantity in Ratios.Where(quantity => quantity.WhyUndefinedOn(graph) is null))
        {
            var value = Solve(graph, quantity, [new Lottery()], Proofs.Proving);
            Assert.Equal(ExactSolver.Solve(graph, quantity, Fixtures.OneThread)!.Value, value.Value);
            Proofs.AssertConfirmed(graph, value);
        }
    });

    [Theory]
    [InlineData(Quantity.HMax, 50, 0.4)]
    [InlineData(Quantity.HPlus, 32, 0.3)]
    [InlineData(Quantity.HHatPlus, 28, 0.3)]
    public void Search_GoalsPassedBetweenTactics_GoDeepAndAreConfirmed(Quantity quantity, int order, double density)
    {
        var random = new SeededRandom(5);
        var graph = NamedGraphs.Random(order, density, 1).Reweighted((_, _) => 1 + random.Next(9));
        var lottery = new Lottery();
        var value = Solve(graph, quantity, [lottery], Proofs.Proving);
        Assert.Equal(
            ExactSolver.Solve(graph, quantity, Fixtures.OneThread, ExactMethod.Semidefinite)!.Value, value.Value);
        Assert.InRange(lottery.Handovers, 5, int.MaxValue);
        Proofs.AssertConfirmed(graph, value);
    }

    [Fact]
    public void Search_JointBoundAlone_BranchesAndIsConfirmed()
    {
        var graph = NamedGraphs.Random(90, 0.12, 3);
        var planned = ExactSolver.Solve(graph, Quantity.HMax, Fixtures.OneThread)!;
        var value = Solve(graph, Quantity.HMax, [new JointTactic()], Proofs.Proving);
        Assert.Equal(planned.Value, value.Value);
        Assert.Contains("\"split ", TextOf(value));
        Proofs.AssertConfirmed(graph, value);
    }

    [Fact]
    public void Search_Cycles_EndAlikeOnAnyNumberOfThreadsButNotForAnySeed()
    {
        string Proof(int threads, ulong seed) => TextOf(Solve(
            NamedGraphs.Random(80, 0.11, 3),
            Quantity.HMax,
            [new CycleTactic()],
            Proofs.Proving with { Threads = threads, Seed = seed }));
        string onOne = Proof(threads: 1, seed: 0);
        Assert.Equal(onOne, Proof(threads: 3, seed: 0));
        Assert.NotEqual(onOne, Proof(threads: 3, seed: 1));
    }

    // The account has room for a few warm starts only, so the search must go depth first and drop some.
    [Fact]
    public void Search_LittleMemory_StaysWithinItAndStillEnds()
    {
        var graph = NamedGraphs.Random(80, 0.11, 3);
        MemoryAccount ample = new(1 << 30), tight = new(1_500_000);
        var expected = Solve(graph, Quantity.HMax, [new CycleTactic()], Fixtures.OneThread, ample);
        var value = Solve(graph, Quantity.HMax, [new CycleTactic()], Proofs.Proving, tight);
        Assert.Equal(expected.Value, value.Value);
        Assert.InRange(1_500_000, tight.Peak, ample.Peak);
        Assert.Equal(0, tight.Held);
        Proofs.AssertConfirmed(graph, value);
    }

    private static string TextOf(ExactValue value) =>
        string.Concat(value.Proofs[0].Steps.Select(piece => System.Text.Encoding.ASCII.GetString(piece.Span)));

    private static ExactValue Solve(
        Graph graph, Quantity quantity, ITactic[] tactics, Work work, MemoryAccount? memory = null)
    {
        var tree = new GoalTree(new(graph, quantity), tactics, memory ?? new(1 << 30));
        var known = Proofs.Unknown(graph, quantity);
        while (!known.Proven)
        {
            tree.Aim(known, work);
            known = tree.Search(known, allowance: tree.Spent, work);
        }

        tree.Close();
        return known;
    }

    /// <summary>
    /// Gives each goal to any tactic that applies, as it is rebuilt from its path alone. Only now and then does a case
    /// keep its warm start.
    /// </summary>
    private sealed class Lottery : ITactic
    {
        private readonly SeededRandom random = new(1);

        public int Handovers { get; private set; }

        public Appraisal? Appraise(Goal goal, ITurn turn) => new(0, 1, 0);

        public Attempt Begin(Goal goal, ITurn turn)
        {
            var first = new Goal(turn.Problem.FormBelow(turn.Problem.Lambda(turn.Witness.Value)));
            Assert.Equal(Forms.Spelt(goal.Form), Forms.Spelt(first.Follow(goal.Path, turn.Work)!.Form));
            var applicable = Tactics.Where(tactic => tactic.Appraise(goal, turn) is not null
                && (tactic is not EliminationTactic || goal.Form.VariableCount <= 6)).ToArray();
            return new Ticket(this, applicable[random.Next(applicable.Length)].Begin(goal, turn));
        }

        private Case Redrawn(Case each, ITurn turn)
        {
            bool isWarm = random.Next(3) == 0;
            Handovers += isWarm ? 0 : 1;
            return each with { Resume = () => isWarm ? new Ticket(this, each.Resume()) : Begin(each.Goal, turn) };
        }

        private sealed class Ticket(Lottery lottery, Attempt drawn) : Attempt
        {
            public override double Forecast(ITurn turn) => 1;

            public override Division? Run(ITurn turn)
            {
                var division = drawn.Run(new Hurried(turn));
                Floor = drawn.Floor;
                return division is null
                    ? null
                    : division with { Cases = [.. division.Cases.Select(each => lottery.Redrawn(each, turn))] };
            }
        }
    }

    /// <summary>A turn without effort to spare, so that no tactic closes a whole subtree by itself.</summary>
    private sealed class Hurried(ITurn turn) : ITurn
    {
        public RatioProblem Problem => turn.Problem;

        public TernaryCut Witness => turn.Witness;

        public BigInteger Limit => turn.Limit;

        public BigInteger KnownGap => turn.KnownGap;

        public Work Work => turn.Work;

        public MemoryAccount Memory => turn.Memory;

        public StepWriter? Steps => turn.Steps;

        public bool WantsFloor => turn.WantsFloor;

        public bool IsDive => turn.IsDive;

        public double EffortLeft => 0;

        public bool IsOver => true;

        public void Spend(double effort) => turn.Spend(effort);

        public double Rival(double forecast) => turn.Rival(forecast);

        public bool Offer(Goal goal, sbyte[] x) => turn.Offer(goal, x);

        public bool Dive(Goal part, Attempt start, double effort) => turn.Dive(part, start, effort);
    }
}
