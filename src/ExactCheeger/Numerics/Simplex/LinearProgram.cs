namespace ExactCheeger.Numerics.Simplex;

/// <summary>A non-zero entry of a sparse column.</summary>
internal readonly record struct Entry(int Row, LpNumber Value);

/// <summary>A variable: its cost, its bounds (null for none) and its column, which names no row twice.</summary>
internal sealed record Variable(LpNumber Cost, LpNumber? Lower, LpNumber? Upper, params Entry[] Column)
{
    /// <summary>The bound that is met by moving up (a positive direction) or down.</summary>
    public LpNumber? BoundTowards(int direction) => direction > 0 ? Upper : Lower;

    public bool Admits(LpNumber value) => !(value < Lower || value > Upper);

    /// <summary>c − yᵀa: the change in cost for each unit of this variable when the rows are priced at y.</summary>
    public LpNumber ReducedCost(LpNumber[] duals)
    {
        var cost = Cost;
        foreach (var (row, value) in Column)
            cost -= duals[row] * value;
        return cost;
    }
}

/// <summary>Minimise cᵀx subject to Ax = b and l ≤ x ≤ u. An inequality is a row with a slack variable.</summary>
internal sealed class LinearProgram
{
    public LinearProgram(IEnumerable<LpNumber> rightSide, IEnumerable<Variable> variables)
    {
        RightSide = [.. rightSide];
        Variables = [.. variables];
        var lastUser = new int[RightSide.Length];
        for (int number = 1; number <= Variables.Length; number++)
        {
            var variable = Variables[number - 1];
            if (variable.Lower > variable.Upper)
                throw Invalid(number, "has its lower bound above its upper bound");
            foreach (var (row, value) in variable.Column)
            {
                if (value.IsZero || (uint)row >= (uint)lastUser.Length || lastUser[row] == number)
                    throw Invalid(number, "has an entry that is zero, repeated or in no row");
                lastUser[row] = number;
            }
        }

        static ArgumentException Invalid(int number, string fault) =>
            new($"Variable {number} {fault}.", nameof(variables));
    }

    public LpNumber[] RightSide { get; }

    public Variable[] Variables { get; }

    /// <summary>cᵀx.</summary>
    public LpNumber Cost(LpNumber[] x) => Dot(Variables.Select(variable => variable.Cost), x);

    /// <summary>b − Ax.</summary>
    public LpNumber[] Residual(LpNumber[] x)
    {
        LpNumber[] residual = [.. RightSide];
        for (int j = 0; j < Variables.Length; j++)
        {
            foreach (var (row, value) in Variables[j].Column)
                residual[row] -= value * x[j];
        }

        return residual;
    }

    public bool IsFeasible(LpNumber[] x) =>
        Variables.Zip(x).All(pair => pair.First.Admits(pair.Second))
        && Array.TrueForAll(Residual(x), left => left.IsZero);

    /// <summary>
    /// The least of cᵀx + yᵀ(b − Ax) over l ≤ x ≤ u, or null for −∞. Whatever y is, no feasible x costs less.
    /// </summary>
    public LpNumber? DualBound(LpNumber[] duals)
    {
        LpNumber? bound = Dot(RightSide, duals);
        foreach (var variable in Variables)
        {
            var reduced = variable.ReducedCost(duals);
            if (!reduced.IsZero)
                bound += reduced * variable.BoundTowards(-reduced.Sign);
        }

        return bound;
    }

    /// <summary>The same constraints with every cost 0.</summary>
    public LinearProgram WithoutCosts() => new(RightSide, Variables.Select(variable => variable with { Cost = 0 }));

    private static LpNumber Dot(IEnumerable<LpNumber> a, LpNumber[] b) =>
        a.Zip(b).Aggregate(default(LpNumber), (sum, pair) => sum + (pair.First * pair.Second));
}
