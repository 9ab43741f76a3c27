using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Solving;

/// <summary>What is known of one connected component. It passes on whatever h_max ≤ h⁺ ≤ ĥ⁺ implies.</summary>
internal sealed class Component(Subgraph part)
{
    // Branch and bound usually ends on a smaller core before annealing or the spectral bounds would have helped.
    private const int LargestSmallCore = 100;
    private const double ShortTurn = 1.6 * Turn.EffortPerSecond;

    // Planning keeps a hash set for each vertex, which would take more memory than the rest of a large graph's run.
    private const int MostEdgesToPlan = 1_000_000;

    private static readonly Quantity[] Chain = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];

    private readonly ExactValue?[] values = new ExactValue?[(int)Quantity.Cheeger + 1];
    private Dictionary<int, IMethod>? methods;
    private EliminationPlan? lowDegree;

    public Subgraph Part => part;

    public Graph Graph => part.Graph;

    /// <summary>The quantities for which annealing has run, or has been replaced by the caller's own search.</summary>
    public HashSet<Quantity> Annealed => field ??= [];

    /// <summary>The mean of (Σ|w|)²/Σw² over the vertices: a degree in which light edges hardly count.</summary>
    public double EffectiveDegree => field > 0 ? field : field = FindEffectiveDegree();

    /// <summary>A quantity that has been begun.</summary>
    public ExactValue this[Quantity quantity] => values[(int)quantity]!;

    public bool HasBegun(Quantity quantity) => values[(int)quantity] is not null;

    /// <summary>Gives each new quantity a first value: the optimum from subset tables, or a quick witness.</summary>
    public void Begin(Quantity[] quantities, bool tabulates)
    {
        var fresh = Array.FindAll(quantities, quantity => !HasBegun(quantity));
        if (fresh.Length > 0 && tabulates && Graph.VertexCount <= SubsetTables.MostVertices)
        {
            Tabulate(fresh);
            return;
        }

        sbyte[]? greedy = null;
        foreach (var quantity in fresh)
        {
            // A connected graph's cut holds at least one unit of weight, and its smaller side at most half the volume.
            values[(int)quantity] = quantity == Quantity.Cheeger
                ? new(Cut(quantity, StartingCuts.SparsestBall(Graph)), Exact.Ratio(1, Graph.Weights.Total))
                : new(Cut(quantity, greedy ??= StartingCuts.Greedy(Graph)), Rational.One);
        }

        foreach (var earlier in Chain.Except(fresh).Where(HasBegun))
            PassOn(this[earlier], isNewWitness: fresh.Length > 0);
    }

    public void Learn(ExactValue value)
    {
        var old = this[value.Quantity];
        var merged = values[(int)value.Quantity] = old.With(value.Witness).With(value.Bound, value.Proofs);
        if (merged != old && value.Quantity != Quantity.Cheeger)
            PassOn(merged, isNewWitness: merged.Witness != old.Witness);
    }

    /// <summary>The planner's method with this number. It is made when it is first needed.</summary>
    public IMethod Method(int index, Func<Component, IMethod> create)
    {
        methods ??= [];
        return methods.TryGetValue(index, out var method) ? method : methods[index] = create(this);
    }

    /// <summary>The method of this kind, if the planner has made it.</summary>
    public TMethod? Find<TMethod>()
        where TMethod : class, IMethod => methods?.Values.OfType<TMethod>().FirstOrDefault();

    /// <summary>The plan that removes vertices of degree 1 and 2. Null if the graph is huge or time is up.</summary>
    public EliminationPlan? LowDegree(Work work) =>
        Graph.EdgeCount > MostEdgesToPlan ? null : lowDegree ??= EliminationPlan.LowDegree(Graph, work);

    /// <summary>Whether other methods should wait a few rounds, in which branch and bound will probably end.</summary>
    public bool IsLeftToBranching(Turn turn) => !turn.IsLate && turn.Effort < ShortTurn && HasSmallCore(turn.Work);

    /// <summary>Whether this is h⁺, and can wait because a proof for the equal witness of ĥ⁺ would settle it.</summary>
    public bool WouldFollowFromHHatPlus(Quantity quantity, Turn turn) =>
        quantity == Quantity.HPlus && !turn.IsLate && turn.Quantities.Contains(Quantity.HHatPlus)
        && this[Quantity.HHatPlus].Witness.Value == this[quantity].Witness.Value;

    public bool HasSmallCore(Work work) => LowDegree(work) is { Core.Length: <= LargestSmallCore };

    /// <summary>The greatest h_max up to this ratio that a sum of integer weights can have.</summary>
    public Rational WholeCut(Rational ratio)
    {
        BigInteger total = Graph.Weights.Total;
        return Exact.Ratio((ratio * total).Floor(), total);
    }

    private TernaryCut Cut(Quantity quantity, sbyte[]? x) => TernaryCut.Of(Graph, quantity, x);

    private double FindEffectiveDegree()
    {
        var sums = new (double Sizes, double Squares)[Graph.VertexCount];
        for (int e = 0; e < Graph.EdgeCount; e++)
        {
            double size = Math.Max(1e-100, Exact.Quotient(BigInteger.Abs(Graph.Weights[e]), Graph.Weights.Total));
            foreach (int end in (ReadOnlySpan<int>)[Graph.Tails[e], Graph.Heads[e]])
                sums[end] = (sums[end].Sizes + size, sums[end].Squares + (size * size));
        }

        return sums.Average(sum => sum.Sizes * sum.Sizes / sum.Squares);
    }

    private void Tabulate(Quantity[] quantities)
    {
        var optima = SubsetTables.Solve(Graph, quantities);
        foreach (var quantity in quantities)
        {
            // The Cheeger constant needs no proof here: its graph has no other edges, so the checker tries every cut.
            var cut = Cut(quantity, optima[(int)quantity]);
            var steps = StepWriter.ByElimination(Enumerable.Range(0, Graph.VertexCount));
            values[(int)quantity] = quantity == Quantity.Cheeger
                ? ExactValue.Optimal(cut)
                : new(cut, cut.Value, new ComponentProof(0, quantity, cut.Value, steps));
        }
    }

    private void PassOn(ExactValue value, bool isNewWitness)
    {
        foreach (var other in Chain.Where(other => other != value.Quantity && HasBegun(other)))
        {
            var known = this[other];
            if (isNewWitness && !known.Proven && TernaryCut.TryOf(Graph, other, value.Witness.Vector) is { } cut)
                known = known.With(cut);
            if (Array.IndexOf(Chain, other) < Array.IndexOf(Chain, value.Quantity))
                known = known.With(other == Quantity.HMax ? WholeCut(value.Bound) : value.Bound, value.Proofs);
            values[(int)other] = known;
        }
    }
}
