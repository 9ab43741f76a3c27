using System.Collections.Immutable;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger;

/// <summary>A model's optimum: the best assignment found, and a proven limit on how much better any is.</summary>
public sealed class ModelValue
{
    internal ModelValue(QuadraticModel model, ExactValue cut)
    {
        Model = model;
        Cut = cut;
        Solution = [.. model.AssignmentOf(cut.Witness)];
        Bound = model.ValueOfCut(cut.Bound);

        // The value is recounted from the terms, which also tests the translation.
        BestFound = model.Evaluate(Solution);
        if (BestFound != model.ValueOfCut(cut.Witness.Value))
            throw new InvalidOperationException("The model and its graph disagree on a solution.");
    }

    /// <summary>The optimum itself, in lowest terms.</summary>
    /// <exception cref="InvalidOperationException">
    /// It is not <see cref="Proven"/>; read <see cref="BestFound"/> and <see cref="Bound"/>.
    /// </exception>
    public Rational Value => Proven ? Bound : throw new InvalidOperationException($"Undecided: {this}.");

    /// <summary>The best assignment found: 0 or 1 for each bit, and −1 or 1 for each spin.</summary>
    public ImmutableArray<int> Solution { get; }

    /// <summary>The objective of <see cref="Solution"/>.</summary>
    public Rational BestFound { get; }

    /// <summary>No assignment is better than this: a lower bound for a minimum, an upper one for a maximum.</summary>
    public Rational Bound { get; }

    /// <summary>Whether the solution meets the bound.</summary>
    public bool Proven => Cut.Proven;

    internal QuadraticModel Model { get; }

    internal ExactValue Cut { get; }

    internal Interval Interval => new(Exact.Min(BestFound, Bound), Exact.Max(BestFound, Bound));

    /// <summary>Such as <c>minimum = -2</c> or, if it is not proven, <c>minimum in [-25, -24]</c>.</summary>
    public override string ToString() =>
        $"{Model.Convention.Optimum} {(Proven ? $"= {Bound.ToText()}" : $"in {Interval}")}";

    internal static ModelValue Solve(QuadraticModel model, Work work, CheckpointRequest? checkpoint = null) => new(
        model,
        ExactSolver.Search(model.Graph, [Quantity.MaxCut], work, checkpoint?.For(model)).Values[Quantity.MaxCut]!);

    /// <summary>The interval after the time limit or, without one, after a fixed count of work.</summary>
    internal static ModelValue Enclose(QuadraticModel model, Work work)
    {
        var planner = new Planner(model.Graph);
        planner.NarrowBriefly([Quantity.MaxCut], work);
        return new(model, planner.Known[Quantity.MaxCut]!);
    }

    /// <summary>By annealing alone. The bound is the trivial one, that every positive edge is cut.</summary>
    internal static ModelValue Search(QuadraticModel model, Work work, SearchBudget budget)
    {
        var weights = model.Graph.Weights;
        var cut = LocalSearch.Run(model.Graph, [Quantity.MaxCut], work, budget).MaxCut;
        return new(model, new(cut, weights.ToTrueScale(weights.Total - weights.NegativeTotal)));
    }
}
