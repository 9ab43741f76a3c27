using System.Diagnostics;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Solving;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>What is asked of a solver.</summary>
/// <param name="Quantity">What it computes.</param>
/// <param name="Suite">Says which graphs it supports, so that shrinking stays among them.</param>
/// <param name="Seconds">Its time for each graph.</param>
internal sealed record ConformSettings(Quantity Quantity, Suite Suite, double Seconds)
{
    /// <summary>Whether its answers need only be valid, not optimal.</summary>
    public bool IsHeuristic { get; init; }

    public Rational? Tolerance { get; init; }
}

/// <summary>Runs a solver over some graphs, judges each answer as a claim, and shrinks a failure.</summary>
internal sealed class ConformanceRun
{
    private const double ShrinkingSeconds = 60;

    // Each run that hangs costs the whole time limit.
    private const int MostTimeoutsInShrinking = 4;

    private readonly ISolver solver;
    private readonly ConformSettings settings;
    private readonly Work work;

    private ConformanceRun(ISolver solver, ConformSettings settings, Work work)
    {
        this.solver = solver;
        this.settings = settings;
        this.work = work;
    }

    /// <summary>
    /// Cancelled work gives the results so far. Each graph must have the quantity, and be labelled from 1.
    /// </summary>
    /// <exception cref="InputException">The program cannot be started.</exception>
    public static ConformResult Run(
        ISolver solver, IReadOnlyList<ConformCase> cases, ConformSettings settings, Work work) =>
        new ConformanceRun(solver, settings, work).Run(cases);

    private ConformResult Run(IReadOnlyList<ConformCase> cases)
    {
        List<CaseResult> results = [];
        foreach (var each in cases)
        {
            work.Progress?.Invoke($"conform: graph {results.Count + 1} of {cases.Count}, "
                + $"{results.Count(result => result.Fault != Fault.None)} failed");
            if (Try(each) is not { } result)
                break;
            results.Add(result);

            // A program that never ends on one graph is unlikely to on larger ones.
            if (result.Fault is Fault.Timeout or Fault.EndlessOutput)
                break;
        }

        var run = new ConformResult(results, [.. cases.Skip(results.Count)]);

        // A wrong answer is shrunk in preference to other faults, since a user would believe it.
        var failure = run.Failures.OrderBy(result => result.Fault != Fault.WrongAnswer).FirstOrDefault();
        return failure is null ? run : Shrink(run, failure);
    }

    private ConformResult Shrink(ConformResult run, CaseResult failure)
    {
        var smallest = failure;
        int timeouts = 0;
        var shrinking = work.Within(ShrinkingSeconds);
        if (failure.Fault != Fault.Timeout && !Fails(failure.Case.Graph))
            return run with { Counterexample = failure, Repeats = work.IsStopped };

        // The last edge is kept: without it the program could fail for another reason, such as a division by zero.
        int fewestEdges = Math.Min(1, failure.Case.Graph.EdgeCount);
        Shrinker.Shrink(
            failure.Case.Graph,
            graph => graph.EdgeCount >= fewestEdges && settings.Suite.Admits(graph) && Fails(graph),
            () => shrinking.IsStopped || timeouts >= MostTimeoutsInShrinking);
        return run with { Counterexample = smallest };

        // Each try has a new process, so that the saved graph fails by itself.
        bool Fails(Graph graph)
        {
            work.Progress?.Invoke(
                $"conform: shrinking a failure, now {Phrases.Vertices(smallest.Case.Graph.VertexCount)}");
            solver.Forget();
            var result = Try(new(failure.Case.Name, graph));
            if (result?.Fault == Fault.Timeout)
                timeouts++;
            if (result?.Fault != failure.Fault)
                return false;
            smallest = result;
            return true;
        }
    }

    // Null when the work is cancelled.
    private CaseResult? Try(ConformCase each)
    {
        try
        {
            work.ThrowIfStopped();
            long start = Stopwatch.GetTimestamp();
            var reply = solver.Ask(each.Graph, work.Within(settings.Seconds));
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            var result = Judge(each, reply) with { Seconds = seconds };

            // Whatever follows nonsense would be taken for the answer to the next graph.
            if (result.Fault == Fault.Nonsense)
                solver.Forget();
            return result;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private CaseResult Judge(ConformCase each, Reply reply)
    {
        var limited = work.Within(settings.Seconds) with { Progress = null };
        var known = each.Optimum is { } optimum
            ? ExactValue.Optimal(optimum)
            : ExactSolver.Solve(each.Graph, settings.Quantity, limited)!;
        var expected = known.Proven ? known.Value : (Rational?)null;
        if (reply.Line is null)
            return new(each, reply, reply.Fault, new(Verdict.Refuted, reply.Problem)) { Expected = expected };
        Claim claim;
        try
        {
            claim = Read(reply.Line, each.Graph);
        }
        catch (InputException error)
        {
            return new(each, reply, Fault.Nonsense, new(Verdict.Refuted, error.Message)) { Expected = expected };
        }

        var checker = new ClaimChecker(each.Graph);
        checker.Learn(known);
        var judgement = checker.Check(claim, limited);
        return new(each, reply, judgement.Verdict == Verdict.Refuted ? Fault.WrongAnswer : Fault.None, judgement)
        {
            Expected = expected,
            IsMerelyWorse = judgement.Verdict == Verdict.Refuted
                && checker.Check(claim with { IsOptimal = false }, limited).Verdict == Verdict.Confirmed,
            Got = claim.Value?.Text ?? judgement.Recount?.ToText(),
            Ratio = judgement.Verdict == Verdict.Confirmed && expected is { } best
                ? Ratio(claim, judgement, best)
                : null,
        };
    }

    private Rational? Ratio(Claim claim, Judgement judgement, Rational best)
    {
        var value = judgement.Recount ?? (claim.Value!.Admits(best) ? best : claim.Value.Value);
        if (value == best)
            return Rational.One;
        var (numerator, denominator) = settings.Quantity == Quantity.Cheeger ? (best, value) : (value, best);
        return denominator > 0 ? (numerator / denominator).Reduced() : (Rational?)null;
    }

    // The protocol fixes what a list means, so no answer has two readings.
    private Claim Read(string line, Graph graph)
    {
        const string source = "the answer";
        var json = JsonText.TryParse(line);
        var (body, text) = json is { ValueKind: JsonValueKind.Object } fields
            ? SolutionJson.Of(fields, settings.Quantity)
            : new(null, json is { ValueKind: JsonValueKind.String } quoted ? quoted.AsTyped() : line);
        ClaimedValue? value = null;
        if (text is null ? body is null : !ClaimedValue.TryParse(text, settings.Tolerance, out value, out _))
        {
            const string Example = """{"value": 3, "solution": [1, -1, 1]}""";
            throw new InputException(
                source, null, $"{Phrases.Quote(line)} is neither a number nor JSON such as {Example}");
        }

        var reading = new SolutionSettings(settings.Quantity)
        {
            Format = body?.ValueKind == JsonValueKind.Object ? SolutionFormat.Pairs : SolutionFormat.Vector,
            Zero = ZeroMeaning.Neither,
        };
        var solution = body is { } given ? SolutionReader.Parse(given.AsTyped(), source, graph, reading) : null;
        return new(new(settings.Quantity), value, solution, IsOptimal: !settings.IsHeuristic);
    }
}
