using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>What an attempt with cycles takes over from the one on its parent goal.</summary>
/// <param name="Seed">For its own random numbers.</param>
/// <param name="Guide">A good vector: the witness, as far as the goal allows it.</param>
internal sealed record Lineage(ulong Seed, sbyte[]? Guide)
{
    public bool IsTrunk { get; init; } = true;

    /// <summary>
    /// The least gap that an ancestor had, which a warm start on ternary forms does not reach at once.
    /// </summary>
    public double Gap { get; init; } = double.PositiveInfinity;

    /// <summary>The effort on the trunk so far, and that at which the next dive is due.</summary>
    public (double Spent, double NextDive) Trunk { get; init; }
}

/// <summary>
/// Improves a packing until it closes the goal, or ties enough variables together to go on with a smaller form, or
/// stalls and splits.
/// </summary>
internal sealed class CycleAttempt(Goal goal, Packing packing, Lineage lineage) : Attempt
{
    // These were measured on spin glasses, G-set's tori and frequency assignment. They affect only the speed.
    private const double FractionWorthContracting = 0.85;
    private const double FractionWorthContractingIfStalled = 0.97;
    private const double DiveDoubt = 0.02;
    private const double DiveFraction = 0.3;
    private const int BinaryPatience = 3;

    // With zeros, the bound rises in fits while credit finds its way across the graph.
    private const int TernaryPatience = 24;

    private readonly Form form = packing.Form;
    private readonly SeededRandom random = new(lineage.Seed);
    private readonly Ascent ascent = new(packing.Graph.GainPerSplit, lineage.IsTrunk);
    private (double Spent, double NextDive) trunk = lineage.Trunk;
    private sbyte[]? guide = lineage.Guide;
    private Proposal? proposal;

    public override long Bytes =>
        form.Bytes + ((form.AllowsZeros ? 2 : 1) * ((150L * form.Pairs.Length) + (12L * packing.Pool.TotalLength)));

    // Doubles cannot tell gaps apart that are closer than this.
    private double Noise => 1e-13 * form.Rough.ToDouble(form.Size);

    public override double Forecast(ITurn turn) =>
        IsWarmingUp(turn) ? 0 : CycleTactic.Caution(packing.Graph) * ascent.Forecast(Gap(turn));

    public override bool WouldNarrow(ITurn turn) =>
        !ascent.HasConverged && (IsWarmingUp(turn) || ascent.Projected(Gap(turn)) < form.Rough.ToDouble(turn.KnownGap));

    public override Division? Run(ITurn turn)
    {
        if (form.Pairs.Length == 0)
            return Divisions.WithoutPairs(goal, turn);
        Division? division;
        do
        {
            Round(turn);
            division = Close(turn) ?? Divide(turn);
        }
        while (division is null && !turn.IsOver && HasTheLead(turn));

        if (turn.WantsFloor && division is not { Cases.Count: 0 })
        {
            var bound = new PackingBound(proposal!, tolerance: Math.Max(0.01, Gap(turn) / 1000));
            Floor = new(bound.Floor, Divisions.Closed(turn.Steps is null ? null : bound.ToDual(), turn).Steps);
        }

        return division;
    }

    public override Attempt Restart(Goal first, ITurn turn) => new CycleAttempt(
        first,
        packing.Image(first.Form, Substitution.Identity(form.IsBinary)),
        new(random.NextUInt64(), turn.Witness.Vector));

    // In the form of λ = p/q, a frustrated unit of weight costs 2q.
    public override CutBound BoundOnRatio(ITurn turn)
    {
        var costOfWeight = 2 * turn.Witness.Value.Denominator;
        var sizes = Array.ConvertAll(form.Pairs, pair => BigInteger.Abs(pair.Opposite - pair.Same) / costOfWeight);
        return CutBound.OfCycles(sizes, packing.Graph, packing.Pool, form.Rough.DroppedBits, costOfWeight);
    }

    // How far the bound is from showing that no value is below the limit.
    private double Gap(ITurn turn) =>
        form.Rough.ToDouble(form.GreatestValueBelow(turn.Limit) - form.Constant) - proposal!.Bound;

    // The first rounds say little of those to come.
    private bool IsWarmingUp(ITurn turn)
    {
        int patience = form.AllowsZeros && !turn.IsDive ? TernaryPatience : BinaryPatience;
        if (lineage.IsTrunk || ascent.Rounds <= 1)
            return ascent.Rounds <= (lineage.IsTrunk ? patience : 1);
        return form.AllowsZeros && ascent.Rounds <= TernaryPatience && BestGap(turn) > lineage.Gap;
    }

    private double BestGap(ITurn turn) => Gap(turn) + proposal!.Bound - ascent.Best;

    private bool HasTheLead(ITurn turn) => Forecast(turn) is var forecast && turn.Rival(forecast) >= forecast;

    private void Round(ITurn turn)
    {
        double effort = packing.Round(random, turn.Work);
        proposal = packing.Propose();
        ascent.Add(proposal.Bound, effort);
        trunk.Spent += effort;

        // Making the form and the warm start is paid for with the first round.
        turn.Spend(effort + (ascent.Rounds > 1 ? 0 : (300.0 * form.Pairs.Length) + (15.0 * packing.Pool.TotalLength)));
        if (Gap(turn) >= -Noise && (lineage.IsTrunk || ascent.Rounds % 2 == 0))
            turn.Offer(goal, packing.Rounded());
    }

    // The doubles tell whether the integers are worth computing.
    private Division? Close(ITurn turn)
    {
        if (Gap(turn) >= 0 || new PackingBound(proposal!, -Gap(turn) / 2) is var bound && bound.Floor < turn.Limit)
            return null;
        return Divisions.Closed(turn.Steps is null ? null : bound.ToDual(), turn);
    }

    // Null if the goal is to have another round.
    private Division? Divide(ITurn turn)
    {
        double gap = Math.Max(Gap(turn), Noise);
        bool isStalled = !IsWarmingUp(turn) && ascent.Projected(gap) >= 0;
        double fraction = isStalled ? FractionWorthContractingIfStalled : FractionWorthContracting;
        if (Contract(gap, fraction, turn) is { } contraction)
            return contraction;
        bool wouldSplit = isStalled && ascent.CallsForSplit(gap) && HasTheLead(turn);
        bool isDiveDue = wouldSplit || (ascent.Rounds > BinaryPatience && trunk.Spent >= trunk.NextDive);
        if (lineage.IsTrunk && !turn.IsDive && isDiveDue && Dive(turn))
            return null;
        return wouldSplit && !turn.Work.IsStopped ? Split(turn) : null;
    }

    private Division? Contract(double gap, double fraction, ITurn turn)
    {
        if (proposal!.Estimate.Forced(2 * 1.05 * gap).Substitution.Count >= fraction * form.VariableCount)
            return null;
        var bound = new PackingBound(proposal, tolerance: gap / 32);
        var ties = bound.Forced(turn.Limit);
        if (ties.Substitution.Count == form.VariableCount)
            return null;
        if (turn.Steps is { } steps)
            bound.ToDual().WriteContraction(steps, ties.Pairs);
        byte[] written = turn.Steps?.Take() ?? [];
        var smaller = goal.Contracted(ties.Substitution);
        var next = Next(turn);
        return new(written, new Case(smaller, written.Length, () => Child(smaller, ties.Substitution, next)));
    }

    // Where many cuts tie, the lengths average them and rounding mixes them up. So only the edges that are sure are
    // tied, and the rest is searched for a while (relaxation enforced neighbourhood search, after Berthold).
    private bool Dive(ITurn turn)
    {
        var ties = packing.SurestTies(DiveDoubt);
        var part = goal.Contracted(ties);
        double left = turn.EffortLeft;
        bool hasImproved = turn.Dive(part, Child(part, ties, Next(turn)), DiveFraction * trunk.Spent);
        trunk.Spent += left - turn.EffortLeft;
        trunk.NextDive = 2 * trunk.Spent;
        return hasImproved;
    }

    // Sides are relative to a binary variable, so an edge without one first needs an end that is not 0.
    private Division Split(ITurn turn)
    {
        var graph = packing.Graph;
        var splits = new SplitChoice(packing);
        guide = form.AllowsZeros ? splits.BetterGuide(guide) : null;
        int edge = splits.Edge(guide, proposal!.Bound);
        var (tail, head) = (graph.Tails[edge], graph.Heads[edge]);
        var next = Next(turn) with { IsTrunk = false };
        Attempt Resume(Goal part, Substitution substitution) => Child(part, substitution, next);
        if (!form.IsBinary[tail] && !form.IsBinary[head])
        {
            int heavier = new[] { tail, head }.MaxBy(v => graph.Degrees[v] * packing.Support(v));
            return Divisions.OnSupport(goal, heavier, turn, Resume);
        }

        var (reference, other) = form.IsBinary[tail] ? (tail, head) : (head, tail);
        return Divisions.OnSide(goal, reference, other, packing.LikelyProduct(edge), turn, Resume);
    }

    private Lineage Next(ITurn turn) =>
        lineage with { Seed = random.NextUInt64(), Gap = Math.Min(Gap(turn), lineage.Gap), Trunk = trunk };

    private CycleAttempt Child(Goal part, Substitution substitution, Lineage next) => new(
        part,
        packing.Image(part.Form, substitution),
        next with { Guide = form.AllowsZeros ? new SplitChoice(packing).Image(guide, substitution) : null });
}
