using System.Numerics;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// Branch and bound on the dense semidefinite relaxation. It closes whole subtrees in a loop of its own.
/// </summary>
/// <param name="forcesTriangles">Whether even the smallest subtrees use triangle inequalities.</param>
internal sealed class SemidefiniteTactic(bool forcesTriangles = false) : ITactic
{
    // However small the gap, fixing sides is a slow way to close it on a large form.
    private const double VariablesPerSplit = 40;

    public Appraisal? Appraise(Goal goal, ITurn turn)
    {
        var form = goal.Form;
        double n = form.VariableCount;
        if (n >= Triangle.MostEntries)
            return null;
        double trial = 50_000 + (n * n * (150 + (0.15 * n))) + (300.0 * form.Pairs.Length);
        double depth = (n / VariablesPerSplit) + SemidefiniteGap.InSplits(form, turn);
        return new(trial, Effort.OfTree(2 * trial, depth), DenseCore.WorkspaceBytes(form));
    }

    public Attempt Begin(Goal goal, ITurn turn) => new Branching(goal, forcesTriangles, start: null);

    private sealed class Branching(Goal goal, bool forcesTriangles, (DenseCore Core, Subtree Subtree)? start) : Attempt
    {
        // From the goal to the core.
        private byte[] reductions = [];
        private Func<BigInteger, double>? forecast;
        private long bytesOfCases;

        public override long Bytes => bytesOfCases + (start?.Subtree.WarmStart?.Bytes ?? 0);

        public override double Forecast(ITurn turn) => forecast?.Invoke(turn.Limit) ?? 0;

        public override Division? Run(ITurn turn)
        {
            if ((start ??= Reduce(turn)) is not var (core, subtree))
                return null;
            var result = core.Search(subtree, forcesTriangles, turn);
            forecast = result.Forecast;
            if (result.Floor is { } floor)
                Floor = floor with { Steps = [.. reductions, .. floor.Steps] };
            if (result.Steps is null)
                return null;
            bytesOfCases = result.Open.Sum(open => open.Subtree.WarmStart?.Bytes ?? 0);
            bool triangles = forcesTriangles;
            return new([.. reductions, .. result.Steps], result.Open.ConvertAll(open =>
            {
                var next = core.GoalOf(open.Subtree);
                var resume = Resume(next, triangles, core, open.Subtree);
                return new Case(next, reductions.Length + open.Offset, resume, open.Subtree.Forecast);
            }));
        }

        private static Func<Attempt> Resume(Goal goal, bool forcesTriangles, DenseCore core, Subtree subtree) =>
            () => new Branching(goal, forcesTriangles, (core, subtree));

        private (DenseCore, Subtree)? Reduce(ITurn turn)
        {
            var core = DenseCore.Of(goal, turn);
            reductions = turn.Steps?.Take() ?? [];
            turn.Spend((300.0 * goal.Form.Pairs.Length) + (core is null ? 0 : DenseCore.WorkspaceBytes(core.Form) / 4));
            return core is null ? null : (core, core.Whole);
        }
    }
}
