using System.Diagnostics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Solving;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>What is asked of a solver.</summary>
/// <param name="Subject">What it computes.</param>
/// <param name="Suite">Says which graphs it supports, so that shrinking stays among them.</param>
/// <param name="Seconds">Its time for each graph.</param>
internal sealed record ConformSettings(Subject Subject, Suite Suite, double Seconds)
{
    /// <summary>Whether its answers need only be valid, not optimal.</summary>
    public bool IsHeuristic { get; init; }

    /// <summary>The least approximation ratio that a heuristic must reach on every graph.</summary>
    public Rational? MinRatio { get; init; }

    /// <summary>Set when it solves models, and not graphs.</summary>
    public ModelConvention? Convention { get; init; }

    /// <summary>The cases of the suite. A model needs a vertex beside the reference.</summary>
    public ConformCase[] SuiteCases() =>
    [
        .. Suite.Cases(Subject)
            .Where(each => Convention is null || each.Graph.VertexCount > 1)
            .Select(each => each.Under(Convention)),
    ];
}

/// <summary>Runs a solver over some graphs, judges each answer as a claim, and shrinks a failure.</summary>
internal sealed class ConformanceRun
{
    private const double ShrinkingSeconds = 60;

    // Each run that hangs costs the whole time limit.
    private const int MostTimeoutsInShrinking = 4;

    // After this many equal failures from the start, the command itself is suspected.
    private const int FirstFew = 3;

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
    /// Cancelled work gives the results so far. Each graph must have the subject, and be labelled from 1.
    /// </summary>
    /// <exception cref="InputException">The program cannot be started.</exception>
    public static ConformResult Run(
        ISolver solver, IReadOnlyList<ConformCase> cases, ConformSettings settings, Work work) =>
        new ConformanceRun(solver, settings, work).Run(cases);

    // Digits are left out of the comparison, since a log holds times and process numbers.
    private static bool FailAlike(CaseResult first, CaseResult second)
    {
        return first.Fault is Fault.Crash or Fault.Nonsense && Words(first) == Words(second);

        static string Words(CaseResult result) =>
            string.Concat((result.Reply.Problem + result.Reply.Errors).Where(c => !char.IsAsciiDigit(c)));
    }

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

            // The first graphs are so small that a sound program may refuse them, so a typical one is tried too.
            bool failsFromTheStart = results.Count == FirstFew && results.All(other => FailAlike(other, result));
            if (failsFromTheStart && cases.Count > FirstFew + 1 && GiveUp(results, cases) is { } ended)
                return ended;
        }

        var run = new ConformResult(results, [.. cases.Skip(results.Count)]);

        // A wrong answer is shrunk in preference to other faults, since a user would believe it.
        var failure = run.Failures.OrderBy(result => result.Fault != Fault.WrongAnswer).FirstOrDefault();
        return failure is null ? run : Shrink(run, failure);
    }

    // The end of the run, if a graph from the middle of the suite fails as the first ones did.
    private ConformResult? GiveUp(List<CaseResult> results, IReadOnlyList<ConformCase> cases)
    {
        int middle = Math.Max(results.Count, cases.Count / 2);
        if (Try(cases[middle]) is not { } typical || !FailAlike(typical, results[0]))
            return null;
        ConformCase[] skipped = [.. cases.Where((_, index) => index >= results.Count && index != middle)];
        return new([.. results, typical], skipped) { Counterexample = results[0], NeverAnswered = true };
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
        int fewestVertices = settings.Convention is null ? 0 : 2;
        Shrinker.Shrink(
            failure.Case.Graph,
            graph => graph.EdgeCount >= fewestEdges && graph.VertexCount >= fewestVertices
                && settings.Suite.Admits(graph) && Fails(graph),
            () => shrinking.IsStopped || timeouts >= MostTimeoutsInShrinking);
        return run with { Counterexample = smallest };

        // Each try has a new process, so that the saved graph fails by itself.
        bool Fails(Graph graph)
        {
            work.Progress?.Invoke(
                $"conform: shrinking a failure, now {Phrases.Vertices(smallest.Case.Graph.VertexCount)}");
            solver.Forget();
            var smaller = new ConformCase(failure.Case.Name, graph).Under(settings.Convention);
            var result = Try(graph == failure.Case.Graph ? failure.Case with { Optimum = null } : smaller);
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
            var reply = solver.Ask(each, work.Within(settings.Seconds));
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
        var known = Optimum(each, limited);
        var expected = known is { Proven: true } ? each.Model?.ValueOfCut(known.Value) ?? known.Value : (Rational?)null;
        if (reply.Claim is null)
            return new(each, reply, reply.Fault, new(Verdict.Refuted, reply.Problem)) { Expected = expected };

        var claim = reply.Claim with { IsOptimal = !settings.IsHeuristic, IsAttained = true };
        var checker = new ClaimChecker(each.Model?.Graph ?? each.Graph) { Model = each.Model };
        if (known is not null)
            checker.Learn(known);
        var judgement = checker.Check(claim, limited);
        bool isRefuted = judgement.Verdict == Verdict.Refuted;
        var result = new CaseResult(each, reply, isRefuted ? Fault.WrongAnswer : Fault.None, judgement)
        {
            Expected = expected,
            IsMerelyWorse = isRefuted
                && checker.Check(claim with { IsOptimal = false }, limited).Verdict == Verdict.Confirmed,
            Got = claim.Value?.Text ?? judgement.Recount?.ToText(),
        };
        return judgement.Verdict == Verdict.Confirmed && known is not null
            ? Approximation.Rate(result, known, settings.MinRatio)
            : result;
    }

    // Null for an eigenpair, which need not be optimal.
    private ExactValue? Optimum(ConformCase each, Work limited)
    {
        if (settings.Subject.Quantity is not { } quantity)
            return null;
        return each.Optimum is { } cut
            ? ExactValue.Optimal(cut)
            : ExactSolver.Solve(each.Model?.Graph ?? each.Graph, quantity, limited);
    }
}
