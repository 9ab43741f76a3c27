namespace ExactCheeger.Numerics.Simplex;

/// <summary>
/// The answer to a linear program, with its proof. The solver returns none that fails <see cref="IsProvenFor"/>,
/// so an audit of the answers needs to read only this file, <see cref="LinearProgram"/> and <see cref="LpNumber"/>.
/// </summary>
internal abstract record LpSolution
{
    public abstract bool IsProvenFor(LinearProgram program);

    /// <summary>A feasible point, and duals (one a row) whose bound equals its cost.</summary>
    internal sealed record Optimal(LpNumber[] Values, LpNumber[] Duals) : LpSolution
    {
        public override bool IsProvenFor(LinearProgram program) =>
            program.IsFeasible(Values) && program.DualBound(Duals) - program.Cost(Values) is { IsZero: true };
    }

    /// <summary>A Farkas vector y (one entry a row): yᵀb > yᵀAx for every x within its bounds.</summary>
    internal sealed record Infeasible(LpNumber[] Farkas) : LpSolution
    {
        public override bool IsProvenFor(LinearProgram program) =>
            program.WithoutCosts().DualBound(Farkas) is { Sign: > 0 };
    }

    /// <summary>A feasible point, and a direction that keeps Ax, meets no bound and lowers the cost.</summary>
    internal sealed record Unbounded(LpNumber[] Values, LpNumber[] Ray) : LpSolution
    {
        public override bool IsProvenFor(LinearProgram program) =>
            program.IsFeasible(Values)
            && program.IsFeasible([.. Values.Zip(Ray, (value, change) => value + change)])
            && program.Variables.Zip(Ray, MeetsNoBound).All(holds => holds)
            && program.Cost(Ray).Sign < 0;

        private static bool MeetsNoBound(Variable variable, LpNumber change) =>
            change.IsZero || variable.BoundTowards(change.Sign) is null;
    }
}
