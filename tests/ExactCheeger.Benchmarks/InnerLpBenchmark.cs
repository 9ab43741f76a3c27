using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Numerics.Simplex;
using ExactCheeger.Paper.InversePower;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// The first inner problem of IP and of ÎP on random graphs. We solve the program with one row for each vertex, dual
/// solution and proof included. A peer solves the same program, and its time includes starting it and reading the file.
/// </summary>
internal sealed class InnerLpBenchmark() : Benchmark("inner-lp")
{
    private const ulong Seed = 7100;
    private const double PeerLimit = 8;

    private static readonly (int N, int M)[] Sizes = [(100, 500), (200, 1000), (800, 4700)];

    private static readonly (string Name, string Program, string[] Arguments, string Optimum)[] Peers =
    [
        ("QSopt_ex", "esolver", ["-L", "-O", "answer", "inner.lp"], @"status OPTIMAL\s+Value = (\S+)"),
        ("glpsol --exact", "glpsol", ["--exact", "--lp", "inner.lp", "-w", "answer"], @"(?m)^s bas \d+ \d+ f f (\S+)"),
    ];

    public override IEnumerable<Row> Run()
    {
        var work = new Work { Threads = 1 };
        var graphs = Sizes.Select(size => NamedGraphs.Random(size.N, 2.0 * size.M / (size.N * (size.N - 1)), Seed));
        var cases = from graph in graphs from objective in Enum.GetValues<Objective>() select (graph, objective);
        foreach (var (graph, objective) in cases)
        {
            var problem = FirstProblem(graph, objective, work);
            var (minimum, seconds) = Time(() => SimplexInnerSolver.SolveDual(problem, work).Minimum, runs: 5);
            string name = $"inner LP of {objective.Name()}, {graph.VertexCount} vertices, {graph.EdgeCount} edges";
            var ours = new Row(name, seconds, 1, $"minimum {minimum.ToText()}");
            string text = LpText(SimplexInnerSolver.DualProgram(problem, scale: 1, supportCost: 0));
            var rows = Peers.Where(peer => FindProgram(peer.Program) is not null).Select(peer =>
            {
                var (optimum, peerSeconds) = Ask(peer.Program, peer.Arguments, peer.Optimum, text);
                bool timedOut = optimum is null && peerSeconds >= PeerLimit;
                bool agrees = timedOut || optimum == (-minimum).ToText();
                return ours with { Agrees = agrees, Peer = new(peer.Name, peerSeconds, 1, !timedOut) };
            });
            foreach (var row in rows.DefaultIfEmpty(ours))
                yield return row;
        }
    }

    private static InnerProblem FirstProblem(Graph graph, Objective objective, Work work)
    {
        var start = ThresholdCut.Of(graph, objective, TopEigenvector.Of(graph, work).Entries).Vector;
        int[] x = Array.ConvertAll(start, side => (int)side);
        var (lambda, v) = Iterate.At(graph, objective, x, new SeededRandom(Seed));
        var (p, q) = (lambda.Numerator, lambda.Denominator);
        return new(graph, objective == Objective.HPlus ? q : q - p, Array.ConvertAll(v, entry => p * entry));
    }

    private static (string? Optimum, double Seconds) Ask(
        string program, string[] arguments, string pattern, string text)
    {
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-lp-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "inner.lp"), text);
            var (output, seconds) = Time(() => Output(program, arguments, PeerLimit, folder.FullName));
            if (output is null)
                return (null, seconds);
            string answer = File.ReadAllText(Path.Combine(folder.FullName, "answer"));
            return (Regex.Match(answer, pattern).Groups[1].Value, seconds);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // The CPLEX LP format, in which a variable without bounds runs from 0 up.
    private static string LpText(LinearProgram program)
    {
        var costs = new StringBuilder();
        var bounds = new StringBuilder();
        var rows = Array.ConvertAll(program.RightSide, _ => new StringBuilder());
        foreach (var (j, (cost, lower, upper, column)) in program.Variables.Index())
        {
            string Term(LpNumber factor) => $" {(factor.Sign < 0 ? '-' : '+')} {factor.Sign * factor} v{j}\n";
            costs.Append(cost.IsZero ? "" : Term(cost));
            foreach (var (row, value) in column)
                rows[row].Append(Term(value));
            if (upper is not null)
                bounds.Append(CultureInfo.InvariantCulture, $" {lower} <= v{j} <= {upper}\n");
        }

        string equations = string.Concat(rows.Select((row, i) => $" r{i}:{row} = {program.RightSide[i]}\n"));
        return $"Minimize\n cost:{costs}Subject To\n{equations}Bounds\n{bounds}End\n";
    }
}
