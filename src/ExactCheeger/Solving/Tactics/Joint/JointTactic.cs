using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Joint;

/// <summary>
/// Branch and bound on the <see cref="JointRelaxation"/>, for forms without zeros. Its bound is the strongest on a
/// large sparse goal, and its goals are the dearest.
/// </summary>
internal sealed class JointTactic : ITactic
{
    private const int TrunkPatience = 20;
    private const int Patience = 4;

    // With the rounding, and with the many triangles that denser goals call for.
    private const double RoundOverhead = 2;

    // A case takes many rounds to regain its parent's bound, so trees are this much larger than their gaps suggest.
    private const double Caution = 16;

    public Appraisal? Appraise(Goal goal, ITurn turn)
    {
        var form = goal.Form;
        if (!turn.Problem.FormIsExact || form.AllowsZeros)
            return null;
        double trial = (TrunkPatience * 4000.0 * (form.Pairs.Length + (4 * form.VariableCount))) + ProofEffort(form);
        double depth = SemidefiniteGap.InSplits(form, turn);
        return new(trial, Effort.OfTree(2 * Caution * trial, depth), JointProof.Bytes(form.VariableCount));
    }

    public Attempt Begin(Goal goal, ITurn turn) => new JointAttempt(goal, new(goal.Form, turn.Work), isTrunk: true);

    private static double ProofEffort(Form form) =>
        JointProof.Effort(form.VariableCount) + (5000.0 * (form.Pairs.Length + (4 * form.VariableCount)));

    private sealed class JointAttempt(Goal goal, JointRelaxation relaxation, bool isTrunk) : Attempt
    {
        private readonly Form form = relaxation.Form;

        // A split gains about one edge, whatever the degree.
        private readonly Ascent ascent = new(relaxation.Form.Rough.Graph.TypicalCapacity, isTrunk);

        // The form's value if no edge were frustrated.
        private readonly BigInteger unfrustrated = relaxation.Form.Pairs.Aggregate(
            relaxation.Form.Constant, (sum, pair) => sum + BigInteger.Min(0, pair.Opposite));

        // How far the last proof fell short of its estimate. The next one waits until the estimate makes up for that.
        private double shortfall;

        public override long Bytes => form.Bytes + relaxation.Bytes;

        private bool IsWarmingUp => ascent.Rounds <= (isTrunk ? TrunkPatience : Patience);

        public override double Forecast(ITurn turn) => IsWarmingUp ? 0 : Caution * ascent.Forecast(Gap(turn));

        public override Division? Run(ITurn turn)
        {
            if (form.Pairs.Length == 0)
                return Divisions.WithoutPairs(goal, turn);
            do
            {
                Round(turn);
                if (Gap(turn) < 0 && Prove(turn) is { } floor && floor.Value >= turn.Limit)
                    return new(floor.Steps);
                if (Forecast(turn) is var forecast && turn.Rival(forecast) < forecast)
                    return null;
                if (!IsWarmingUp && ascent.CallsForSplit(Math.Max(0, Gap(turn))))
                    return Split(turn);
            }
            while (!turn.IsOver);
            return null;
        }

        private double Gap(ITurn turn) =>
            form.Rough.ToDouble(form.GreatestValueBelow(turn.Limit) - unfrustrated) - relaxation.Estimate + shortfall;

        // The first estimates are too high, since the vectors lag behind the weights.
        private void Round(ITurn turn)
        {
            double effort = RoundOverhead * relaxation.Round(turn.Work);
            turn.Spend(effort);
            ascent.Add(ascent.Rounds < Patience / 2 ? 0 : relaxation.Estimate, effort + (ProofEffort(form) / Patience));
            int plane = ascent.Rounds % relaxation.Vectors.Rank;
            sbyte Side(int v) => (sbyte)(relaxation.Vectors.Row(v)[plane] < 0 ? -1 : 1);
            turn.Offer(goal, form.Rough.Descend([.. Enumerable.Range(0, form.VariableCount).Select(Side)]));
        }

        private Floor? Prove(ITurn turn)
        {
            double settling = ProofEffort(form) / 2;
            turn.Spend(ProofEffort(form) + settling);
            var work = turn.Work with { MostBytes = turn.Memory.Free };
            var bound = turn.Memory.Lend(
                JointProof.Bytes(form.VariableCount),
                () => work.UnlessStopped(() => JointProof.Of(relaxation, settling, work)));
            double proven = bound is null ? 0 : form.Rough.ToDouble(bound.LeastFrustrated - 1);
            shortfall = Math.Max(0, relaxation.Estimate - proven);
            if (bound is null)
                return null;
            byte[] steps = Divisions.Closed(turn.Steps is null ? null : bound.ToDual(), turn).Steps;
            var floor = new Floor(form.LeastValueFrom(unfrustrated + bound.LeastFrustrated), steps);
            return Floor = Floor?.Value > floor.Value ? Floor : floor;
        }

        private Division Split(ITurn turn)
        {
            if (turn.WantsFloor && Prove(turn) is { } floor && floor.Value >= turn.Limit)
                return new(floor.Steps);
            var graph = form.Rough.Graph;
            int edge = graph.EdgeToSplit(e => Math.Max(0, Math.Min(relaxation.Length(e), 1 - relaxation.Length(e))));
            int likely = relaxation.Length(edge) < 0.5 ? graph.Preference(edge) : -graph.Preference(edge);
            ulong seed = SeededRandom.Mix(turn.Work.Seed + (ulong)form.VariableCount);
            return Divisions.OnSide(goal, graph.Tails[edge], graph.Heads[edge], likely, turn, (part, substitution) =>
                new JointAttempt(part, relaxation.Image(part.Form, substitution, seed), isTrunk: false));
        }
    }
}
