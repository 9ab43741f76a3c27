namespace ExactCheeger.Paper.InversePower;

internal static class Engines
{
    public static IInnerSolver NewSolver(this Engine engine) =>
        engine == Engine.Exact ? new SimplexInnerSolver() : new MinCutInnerSolver();
}
