using System.Collections.Immutable;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Conformance;
using Rationals;

namespace ExactCheeger;

/// <summary>A solver's run over a suite of the corpus.</summary>
public sealed class ConformanceResult
{
    private readonly ConformResult run;

    private ConformanceResult(ConformResult run)
    {
        this.run = run;
        Failures = [.. run.Failures.Select(failure => failure.Case.Name)];
    }

    /// <summary>
    /// Refuted if a graph failed. Otherwise confirmed if every graph passed, and undecided if time ran out first.
    /// </summary>
    public Verdict Verdict => run.Verdict;

    /// <summary>How many graphs passed.</summary>
    public int Passed => run.Passed;

    /// <summary>The <see cref="CorpusCase.Name"/> of each graph that failed.</summary>
    public ImmutableArray<string> Failures { get; }

    /// <summary>
    /// A graph that failed, shrunk for as long as the same fault remains, or null if none failed. In a run on models it
    /// is the graph that <see cref="CounterexampleModel"/> was made from.
    /// </summary>
    public Graph? Counterexample => run.Counterexample?.Case.Graph;

    /// <summary>That failure as the model that the solver got. Null if none failed, or in a run on graphs.</summary>
    public QuadraticModel? CounterexampleModel => run.Counterexample?.Case.Model;

    /// <summary>
    /// The least ratio to the optimum among the answers that passed, or that missed only
    /// <see cref="ConformOptions.MinRatio"/>. An optimal answer has the ratio 1. Null if no answer has one.
    /// </summary>
    public Rational? WorstRatio => run.Results.Min(result => result.Ratio);

    /// <summary>The verdict, the counts, and what went wrong on the counterexample. Its wording may change.</summary>
    public override string ToString()
    {
        string counts = $"{Verdict}: {Passed} passed, {Failures.Length} failed";
        int notJudged = run.Undecided + run.Skipped.Count;
        if (notJudged > 0)
            counts += $", {notJudged} not judged";
        if (run.Counterexample is not { } failure)
            return counts;

        // On a graph this small many slips match by chance, so only one that explains most failures is named.
        Slip[] slips = run.CommonSlip is { } common ? [common.Slip] : [];
        string input = failure.Case.Model?.ToString() ?? failure.Case.Graph.ToString();
        return $"{counts}. On {input}: {(failure.Judgement with { Slips = slips }).Detail}";
    }

    internal static ConformanceResult Of(Func<ConformCase, CutClaim> solver, ConformSettings settings, Work work)
    {
        var adapter = new DelegateSolver(solver, settings.Subject.Quantity!.Value);
        return new(ConformanceRun.Run(adapter, settings.SuiteCases(), settings, work));
    }

    private sealed class DelegateSolver(Func<ConformCase, CutClaim> solve, Quantity quantity) : ISolver
    {
        public Reply Ask(ConformCase each, Work work)
        {
            CutClaim? answer;
            try
            {
                answer = solve(each);
            }
            catch (Exception error) when (!work.Cancellation.IsCancellationRequested)
            {
                return new(null, Fault.Crash, $"the solver threw {error.GetType().Name}: {error.Message}");
            }

            if (answer is null)
                return new(null, Fault.Nonsense, "the solver returned null");
            if (answer.Quantity != quantity && answer.Quantity != Quantity.MaxCut)
            {
                string problem = $"the solver claims {answer.Quantity.Name()}, and the options ask {quantity.Name()}";
                return new(null, Fault.Nonsense, problem);
            }

            try
            {
                int count = each.Model?.VariableCount ?? each.Graph.VertexCount;
                return new(null) { Claim = answer.About(count, quantity) };
            }
            catch (ArgumentException error)
            {
                return new(null, Fault.Nonsense, error.Message);
            }
        }

        public void Forget()
        {
        }
    }
}
