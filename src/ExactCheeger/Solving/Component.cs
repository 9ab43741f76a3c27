using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Solving;

/// <summary>What is known of one connected component. It passes on whatever h_max ≤ h⁺ ≤ ĥ⁺ implies.</summary>
internal sealed class Component(Subgraph part)
{
    private static readonly Quantity[] Chain = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];

    private readonly ExactValue?[] values = new ExactValue?[(int)Quantity.Cheeger + 1];

    public Subgraph Part => part;

    public Graph Graph => part.Graph;

    /// <summary>The quantities for which annealing has run, or has been replaced by the caller's own search.</summary>
    public HashSet<Quantity> Annealed => field ??= [];

    /// <summary>A quantity that has been begun.</summary>
    public ExactValue this[Quantity quantity] => values[(int)quantity]!;

    public bool HasBegun(Quantity quantity) => values[(int)quantity] is not null;

    public bool IsAnnealed(Quantity quantity) => Annealed.Contains(quantity);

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

    /// <summary>The greatest h_max up to this ratio that a sum of integer weights can have.</summary>
    private Rational WholeCut(Rational ratio)
    {
        BigInteger total = Graph.Weights.Total;
        return Exact.Ratio((ratio * total).Floor(), total);
    }

    private TernaryCut Cut(Quantity quantity, sbyte[]? x) => TernaryCut.Of(Graph, quantity, x);

    private void Tabulate(Quantity[] quantities)
    {
        var optima = SubsetTables.Solve(Graph, quantities);
        foreach (var quantity in quantities)
        {
            // The Cheeger constant needs no proof here: its graph has no other edges, so the checker tries every cut.
            var cut = Cut(quantity, optima[(int)quantity]);
            var steps = StepWriter.Later(steps =>
            {
                steps.Write("eliminate"u8, [.. Enumerable.Range(0, Graph.VertexCount)]);
                Dual.Termwise.WriteBound(steps);
            });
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
