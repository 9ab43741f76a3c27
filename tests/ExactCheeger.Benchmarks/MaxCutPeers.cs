using System.Globalization;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using Google.OrTools.LinearSolver;

namespace ExactCheeger.Benchmarks;

/// <summary>What another solver says of a maximum cut, in floating point.</summary>
/// <param name="Peer">Its time. It has finished if it calls its cut optimal.</param>
/// <param name="Cut">Its best cut, or null if it printed none.</param>
/// <param name="Failed">Whether it ended before its limit without an answer.</param>
internal sealed record PeerCut(Peer Peer, double? Cut, bool Failed = false);

/// <summary>Other exact solvers of the maximum cut.</summary>
internal static partial class MaxCutPeers
{
    private const int ScipLimitSeconds = 10;

    // SMS gives each part of a graph the whole limit, and needs a moment to print.
    private const int SmsGraceSeconds = 10;

    // MADAM's master hands the two halves of the root to two workers.
    private const int MadamProcesses = 3;
    private const int MadamMostVertices = 1024;

    /// <summary>SMS, by Charfreitag and others: branch and cut on SCIP, for sparse graphs.</summary>
    public static PeerCut Sms(string program, Graph graph, int limitSeconds)
    {
        var (output, seconds) = RunOnCopy(
            graph, program, ["graph.mc", "--timelimit", $"{limitSeconds}"], limitSeconds + SmsGraceSeconds);
        double? cut = Number(SmsValue(), output);
        bool isOptimal = output.Contains("\"optimality proven\": true", StringComparison.Ordinal);
        return new(new("SMS", seconds, 1, isOptimal), cut, Failed: cut is null && seconds < limitSeconds);
    }

    /// <summary>MADAM's arrays have a fixed size, and it prunes as if every cut were a whole number.</summary>
    public static bool SuitsMadam(Graph graph) =>
        graph.VertexCount <= MadamMostVertices && graph.Edges.All(edge => edge.Weight.Reduced().Denominator.IsOne);

    /// <summary>MADAM, by Hrga and Povh: semidefinite branch and bound under MPI, for dense graphs.</summary>
    public static PeerCut Madam(string mpirun, string program, Graph graph, int limitSeconds)
    {
        string parameters = Path.Combine(Path.GetDirectoryName(program)!, "params");
        string[] args = ["-n", $"{MadamProcesses}", program, "graph.mc", parameters];
        var (output, seconds) = RunOnCopy(graph, mpirun, args, limitSeconds);
        double? cut = Number(MadamValue(), output);
        var peer = new Peer("MADAM", seconds, MadamProcesses, Finished: cut is not null);
        return new(peer, cut, Failed: cut is null && seconds < limitSeconds);
    }

    /// <summary>SCIP on the plain linear model: a binary side for each vertex, and two rows for each edge.</summary>
    public static PeerCut Scip(Graph graph)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var side = solver.MakeBoolVarArray(graph.VertexCount);
        side[0].SetUb(0);
        var objective = solver.Objective();
        objective.SetMaximization();
        foreach (var (u, v, weight) in graph.Edges)
        {
            // The objective pushes this to one end, so only that end needs its rows.
            var isCut = solver.MakeNumVar(0, 1, $"cut{u}_{v}");
            objective.SetCoefficient(isCut, weight.ToDouble());
            if (weight > 0)
            {
                solver.Add(isCut <= side[u] + side[v]);
                solver.Add(isCut <= 2 - side[u] - side[v]);
            }
            else
            {
                solver.Add(isCut >= side[u] - side[v]);
                solver.Add(isCut >= side[v] - side[u]);
            }
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetTimeLimit(1000 * ScipLimitSeconds);
        var (status, seconds) = Benchmark.Time(() => solver.Solve(parameters));
        bool isOptimal = status == Solver.ResultStatus.OPTIMAL;
        double? cut = isOptimal || status == Solver.ResultStatus.FEASIBLE ? objective.Value() : null;
        return new(new("SCIP", seconds, 1, isOptimal), cut);
    }

    // Both programs read the G-set format, and MADAM writes beside its input.
    private static (string Output, double Seconds) RunOnCopy(Graph graph, string program, string[] args, int limit)
    {
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-peer-");
        File.WriteAllText(Path.Combine(folder.FullName, "graph.mc"), GsetWriter.ToText(graph));
        var timed = Benchmark.Time(() => Benchmark.Output(program, args, limit, folder.FullName) ?? "");
        folder.Delete(recursive: true);
        return timed;
    }

    private static double? Number(Regex pattern, string output) => pattern.Match(output) is { Success: true } found
        ? double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture)
        : null;

    [GeneratedRegex(@"""best solution value"": ([-+.\deE]+)")]
    private static partial Regex SmsValue();

    [GeneratedRegex(@"Maximum value = (-?\d+)")]
    private static partial Regex MadamValue();
}
