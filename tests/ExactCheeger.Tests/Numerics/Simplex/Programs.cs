using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Simplex;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace ExactCheeger.Tests.Numerics.Simplex;

/// <summary>Linear programs in short notation, and their answers from GLOP.</summary>
internal static class Programs
{
    public static LpNumber[] Integers(params long[] values) => Array.ConvertAll(values, value => (LpNumber)value);

    /// <summary>Rows such as <c>"1 -1/2 = 3"</c>, and costs written alike, over variables from 0 up.</summary>
    public static LinearProgram NonNegative(string costs, params string[] rows)
    {
        var table = Array.ConvertAll(rows, Parse);
        var variables = Parse(costs).Select((cost, j) => new Variable(cost, 0, null, Column(j)));
        return new(table.Select(row => row[^1]), variables);

        Entry[] Column(int j) => Sparse(table.Select(row => row[j]));
    }

    public static Entry[] Sparse(IEnumerable<LpNumber> column) =>
        [.. column.Select((value, row) => new Entry(row, value)).Where(entry => !entry.Value.IsZero)];

    public static string Text(IEnumerable<LpNumber> values) => string.Join(' ', values);

    /// <summary>Null where GLOP finds no optimum. It does not tell infeasible from unbounded.</summary>
    public static double? GlopOptimum(LinearProgram program)
    {
        using var glop = Glop.CreateSolver("GLOP");
        var rows = program.RightSide.Select(side => glop.MakeConstraint(Approximate(side), Approximate(side))).ToList();
        foreach (var (cost, lower, upper, column) in program.Variables)
        {
            double least = Approximate(lower, double.NegativeInfinity);
            double most = Approximate(upper, double.PositiveInfinity);
            var variable = glop.MakeNumVar(least, most, "");
            glop.Objective().SetCoefficient(variable, Approximate(cost));
            foreach (var (row, value) in column)
                rows[row].SetCoefficient(variable, Approximate(value));
        }

        return glop.Solve() == Glop.ResultStatus.OPTIMAL ? glop.Objective().Value() : null;
    }

    private static double Approximate(LpNumber? value, double ifNone = 0) => value?.ToRational().ToDouble() ?? ifNone;

    private static LpNumber[] Parse(string line) =>
        [.. line.Split(' ').Where(word => word != "=").Select(word => LpNumber.From(NumberParser.Parse(word)))];
}
