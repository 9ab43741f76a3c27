using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.Simplex;

/// <summary>
/// The two-phase primal simplex with bounded variables, in exact arithmetic. docs/methods/simplex.md proves that it
/// ends.
/// </summary>
internal sealed class RevisedSimplex
{
    private const int PricingBlock = 16;
    private const int PivotsPerInversion = 32;

    private readonly Work work;
    private readonly int givenCount;
    private readonly BasisInverse inverse;

    // The program's variables, and after them the artificial ones.
    private readonly LpNumber[] values;
    private Variable[] variables;

    // One entry a row.
    private int[] basic;
    private readonly LpNumber[] duals;

    private int nextToPrice;
    private int pivotsSinceInversion;

    // A crash basis. Every variable starts as near to 0 as it can. Each row's residual goes to a variable that is in no
    // other row and whose bounds allow it, or else to an artificial one.
    private RevisedSimplex(LinearProgram program, Work work)
    {
        int rows = program.RightSide.Length;
        this.work = work;
        givenCount = program.Variables.Length;
        inverse = new(rows);
        basic = [.. Enumerable.Repeat(-1, rows)];
        duals = new LpNumber[rows];
        List<LpNumber> start = [.. program.Variables.Select(NearestToZero)];
        var residual = program.Residual([.. start]);
        for (int j = 0; j < givenCount; j++)
        {
            var variable = program.Variables[j];
            if (variable.Column is not [var (row, entry)] || basic[row] >= 0)
                continue;
            var value = start[j] + (residual[row] / entry);
            if (variable.Admits(value))
            {
                basic[row] = j;
                start[j] = value;
            }
        }

        List<Variable> all = [.. program.Variables];
        foreach (int row in Enumerable.Range(0, rows).Where(row => basic[row] < 0))
        {
            int sign = residual[row].Sign < 0 ? -1 : 1;
            basic[row] = all.Count;
            all.Add(new(Cost: 1, Lower: 0, Upper: null, new Entry(row, sign)));
            start.Add(sign * residual[row]);
        }

        variables = [.. all];
        values = [.. start];
    }

    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static LpSolution Solve(LinearProgram program, Work work)
    {
        var solution = new RevisedSimplex(program, work).RunPhases(program.Variables);
        if (!solution.IsProvenFor(program))
            throw new InvalidOperationException("The simplex's answer fails its own proof.");
        return solution;
    }

    private static LpNumber NearestToZero(Variable variable) => variable switch
    {
        { Lower: { Sign: > 0 } lower } => lower,
        { Upper: { Sign: < 0 } upper } => upper,
        _ => default,
    };

    private LpSolution RunPhases(Variable[] given)
    {
        var artificial = variables[givenCount..];
        if (artificial.Length > 0)
        {
            Minimise([.. given.Select(variable => variable with { Cost = 0 }), .. artificial]);
            if (values.Skip(givenCount).Any(value => !value.IsZero))
                return new LpSolution.Infeasible(duals);
        }

        return Minimise([.. given, .. artificial.Select(variable => variable with { Cost = 0, Upper = 0 })]);
    }

    private LpSolution Minimise(Variable[] phase)
    {
        variables = phase;
        Invert();
        Array.Clear(duals);
        AddToDuals([.. basic.Select((j, row) => new Entry(row, variables[j].Cost))]);

        // Bland's rule cannot cycle but is slow, so it takes over only in a long run of degenerate steps.
        long stalled = 0;
        while ((stalled > basic.Length ? FirstImproving() : BestOfNextBlock()) is (int entering, LpNumber reducedCost))
        {
            work.ThrowIfStopped();
            int direction = -reducedCost.Sign;
            var column = inverse.Solve(variables[entering].Column);
            var (length, leavingRow) = RatioTest(entering, direction, column);
            if (length is not { } step)
            {
                var ray = new LpNumber[values.Length];
                Move(ray, entering, direction, column);
                return new LpSolution.Unbounded(values[..givenCount], ray[..givenCount]);
            }

            Move(values, entering, direction * step, column);
            stalled = step.IsZero ? stalled + 1 : 0;
            if (leavingRow is { } row)
                Pivot(entering, reducedCost, column, row);
        }

        return new LpSolution.Optimal(values[..givenCount], duals);
    }

    private (int Variable, LpNumber ReducedCost)? FirstImproving()
    {
        for (int j = 0; j < variables.Length; j++)
        {
            if (ImprovingCost(j) is { IsZero: false } cost)
                return (j, cost);
        }

        return null;
    }

    // Partial pricing: Dantzig's rule on a few variables at a time, going round from where the last search ended.
    private (int Variable, LpNumber ReducedCost)? BestOfNextBlock()
    {
        (int, LpNumber)? best = null;
        LpNumber steepest = 0;
        for (int seen = 0; seen < variables.Length && (best is null || seen < PricingBlock); seen++)
        {
            var cost = ImprovingCost(nextToPrice);
            if (!cost.IsZero && cost.Sign * cost > steepest)
            {
                best = (nextToPrice, cost);
                steepest = cost.Sign * cost;
            }

            nextToPrice = (nextToPrice + 1) % variables.Length;
        }

        return best;
    }

    // The reduced cost if the variable's bounds let it lower the cost, else 0. A basic variable's is exactly 0.
    private LpNumber ImprovingCost(int j)
    {
        var cost = variables[j].ReducedCost(duals);
        return cost.IsZero || Slack(j, -cost.Sign) is { IsZero: true } ? default : cost;
    }

    // The signed distance to a bound.
    private LpNumber? Slack(int j, int direction) => variables[j].BoundTowards(direction) - values[j];

    // The longest step (null if unbounded), and the row of the lowest-numbered basic variable that limits it.
    // There is no such row when the entering variable reaches a bound of its own.
    private (LpNumber? Length, int? Row) RatioTest(int entering, int direction, Entry[] column)
    {
        var length = direction * Slack(entering, direction);
        int? leavingRow = null;
        foreach (var (row, value) in column)
        {
            var rate = -direction * value;
            var limit = Slack(basic[row], rate.Sign) / rate;
            if (limit is null)
                continue;
            int order = length is null ? -1 : LpNumber.Compare(limit.Value, length.Value);
            if (order < 0 || (order == 0 && leavingRow is not null && basic[row] < basic[leavingRow.Value]))
                (length, leavingRow) = (limit, row);
        }

        return (length, leavingRow);
    }

    private void Move(LpNumber[] point, int entering, LpNumber change, Entry[] column)
    {
        point[entering] += change;
        foreach (var (row, value) in column)
            point[basic[row]] -= change * value;
    }

    private void Pivot(int entering, LpNumber reducedCost, Entry[] column, int row)
    {
        basic[row] = entering;
        inverse.Replace(row, column);

        // Adding this multiple of the new inverse's row to the duals makes the entering variable's reduced cost 0, and
        // keeps those of the other basic variables at 0.
        AddToDuals([new(row, reducedCost)]);
        if (++pivotsSinceInversion == PivotsPerInversion)
            Invert();
    }

    private void AddToDuals(Entry[] basicCosts)
    {
        foreach (var (row, value) in inverse.SolveTransposed(basicCosts))
            duals[row] += value;
    }

    private void Invert()
    {
        var positions = inverse.Invert(Array.ConvertAll(basic, j => variables[j].Column));
        basic = Array.ConvertAll(positions, position => basic[position]);
        pivotsSinceInversion = 0;
    }
}
