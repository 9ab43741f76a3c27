using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input;
using ExactCheeger.Paper.Theorems;

namespace ExactCheeger.Studies.Gset;

/// <summary>The fast path against the exact one, on this machine, before a long run relies on it.</summary>
internal static class SelfCheck
{
    // Regular with repeated eigenvalues, bipartite, h_max < h⁺ < ĥ⁺, disconnected with isolated vertices, and random.
    private static readonly string[] Names =
        ["petersen", "complete:6", "path:7", "g6:FCXe_", "random:12,0.15,3", "random:10,0.5,1", "karate"];

    /// <summary>Each named graph, and again with every third edge negative, as half of G-set is signed.</summary>
    public static IEnumerable<GraphInput> Corpus =>
        Names.Select(name => GraphNames.Open(name, new())).SelectMany(WithSignedCopy);

    /// <summary>The first check that is neither confirmed nor past its size, or null.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static (GraphInput Input, CheckResult Check)? FirstFailure(
        Func<Graph, Work, IReadOnlyList<CheckResult>> crossCheck, Work work)
    {
        foreach (var input in Corpus)
        {
            var failure = crossCheck(input.Graph, work)
                .FirstOrDefault(check => check.Verdict is Verdict.Refuted or Verdict.Undecided);
            work.ThrowIfStopped();
            if (failure is not null)
                return (input, failure);
        }

        return null;
    }

    private static GraphInput[] WithSignedCopy(GraphInput input)
    {
        long[] signs = [.. Enumerable.Range(0, input.Graph.EdgeCount).Select(edge => edge % 3 == 0 ? -1L : 1L)];
        return [input, new($"{input.Name} with signs", input.Graph.WithWeights(EdgeWeights.FromIntegers(signs, 1)))];
    }
}
