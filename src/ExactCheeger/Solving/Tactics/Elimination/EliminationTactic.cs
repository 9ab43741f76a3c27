using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Elimination;

/// <summary>Minimises a goal of small width outright. Once it has a plan, its forecast is exact.</summary>
internal sealed class EliminationTactic : ITactic
{
    // Most goals turn out too wide, so planning is worth it only beside a rival that costs this many times as much.
    private const double Caution = 8;

    public Appraisal? Appraise(Goal goal, ITurn turn)
    {
        if (!turn.Problem.FormIsExact)
            return null;

        // Some scope is at least as large as the number of pairs for each variable.
        var form = goal.Form;
        double leastWidth = form.Pairs.Length / (form.VariableCount + 1.0);
        double forecast = (Caution * PlanningEffort(form)) + Effort.OfTree(EffortPerEntry(form), 2 * leastWidth);
        return new(PlanningEffort(form), forecast, Bytes: 100.0 * form.Pairs.Length);
    }

    public Attempt Begin(Goal goal, ITurn turn) => new Tables(goal);

    private static double PlanningEffort(Form form) => 1500.0 * (form.Pairs.Length + 1);

    // Wider numbers are about as much slower as they are longer.
    private static double EffortPerEntry(Form form) => 1.5 * IntegerWidth.Bytes(form.Size);

    private sealed class Tables(Goal goal) : Attempt
    {
        private EliminationPlan? plan;
        private double forecast;

        public override double Forecast(ITurn turn) => forecast;

        public override Division? Run(ITurn turn)
        {
            var form = goal.Form;
            if (plan is null)
            {
                Plan(turn);
                return null;
            }

            turn.Spend(forecast);
            var minimised = turn.Memory.Lend(plan.PeakBytes(form), () => Goals.Elimination.Of(form, plan, turn.Work));
            if (minimised is null)
                return null;
            if (minimised.Core.Constant < turn.Limit)
                turn.Offer(goal, minimised.Complete([]));
            if (plan.Order.Length > 0)
                turn.Steps?.Write("eliminate"u8, plan.Order);
            return Divisions.Closed(Dual.Termwise, turn);
        }

        // Planning gives up early on tables that are far dearer than the rival, and is tried again if that changes.
        private void Plan(ITurn turn)
        {
            var form = goal.Form;
            double rival = turn.Rival(double.PositiveInfinity);
            double mostEffort = Caution * Math.Max(rival, forecast + PlanningEffort(form));
            double entries = mostEffort / EffortPerEntry(form);
            long bytes = turn.Memory.Free * 3 / 5;
            plan = EliminationPlan.Everything(form, Math.Min(entries, bytes), bytes, turn.Work);
            turn.Spend(PlanningEffort(form));
            if (plan is not null)
                forecast = PlanningEffort(form) + (plan.AllEntries * EffortPerEntry(form));
            else if (!turn.Work.IsStopped)
                forecast = entries < bytes ? mostEffort : double.PositiveInfinity;
        }
    }
}
