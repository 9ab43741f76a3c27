using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using Google.OrTools.Sat;
using Rationals;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// h⁺ of G(26, ½). We find and prove it; CP-SAT is given the optimum and only has to prove that nothing is better.
/// </summary>
internal sealed class CpSatBenchmark() : Benchmark("cp-sat")
{
    private const int LimitSeconds = 120;

    public override IEnumerable<Row> Run()
    {
        var graph = GraphSource.Load("random:26,0.5,7000");
        int threads = Work.Default.Threads;
        var (ours, seconds) = Time(() => Oracle.SolveFor(graph, Quantity.HPlus), runs: 11);
        var (status, peerSeconds) = Time(() => LookBelow(graph, (Rational.One - ours.Value).Reduced(), threads));
        bool agrees = status is CpSolverStatus.Infeasible or CpSolverStatus.Unknown;
        var peer = new Peer("CP-SAT", peerSeconds, threads, Finished: status != CpSolverStatus.Unknown);
        yield return new("h⁺ of G(26, ½), in process", seconds, threads, ours.Value.ToText(), agrees, peer);
    }

    // Is there a ternary x with q·I⁺(x) < p·‖x‖?
    private static CpSolverStatus LookBelow(Graph graph, Rational lambda, int threads)
    {
        var model = new CpModel();
        var form = LinearExpr.NewBuilder();
        var degrees = graph.Degrees<long>();
        var x = new LinearExpr[graph.VertexCount];
        for (int v = 0; v < x.Length; v++)
        {
            var plus = model.NewBoolVar($"plus{v}");
            var minus = model.NewBoolVar($"minus{v}");
            model.AddAtMostOne([plus, minus]);
            x[v] = plus - minus;
            form.AddTerm(plus + minus, -(long)lambda.Numerator * degrees[v]);
        }

        foreach (var (u, v, _) in graph.Edges)
        {
            var size = model.NewIntVar(0, 2, $"edge{u}_{v}");
            model.Add(size >= x[u] + x[v]);
            model.Add(size >= -x[u] - x[v]);
            form.AddTerm(size, (long)lambda.Denominator);
        }

        model.Add(x[0] >= 0);
        model.Add(form < 0);
        string parameters = $"max_time_in_seconds:{LimitSeconds} num_workers:{threads}";
        using var solver = new CpSolver { StringParameters = parameters };
        return solver.Solve(model);
    }
}
