using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Judging.Corpus;

/// <summary>
/// Finds a vector for a value that is already proven. Which optimal vector the solvers return changes as they are
/// tuned, and the corpus must not change, so its witnesses come from these two simple searches, which must stay as they
/// are.
/// </summary>
internal static class StableWitnesses
{
    private static readonly Quantity[] SearchOrder =
        [Quantity.MaxCut, Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus, Quantity.Cheeger];

    /// <summary>
    /// A cut for each optimum. Each search starts from the cut before it, which is usually optimal again.
    /// </summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static Dictionary<Quantity, TernaryCut> Cuts(
        Graph graph, IReadOnlyDictionary<Quantity, Rational> optima, Work work)
    {
        var cuts = new Dictionary<Quantity, TernaryCut>();
        sbyte[] x = [.. Enumerable.Repeat((sbyte)1, graph.VertexCount)];
        foreach (var quantity in SearchOrder.Where(optima.ContainsKey))
        {
            var start = quantity.AllowsZeros()
                ? OnBestComponent(graph, quantity, x)
                : Array.ConvertAll(x, side => side == 0 ? (sbyte)1 : side);
            cuts[quantity] = WalkTo(optima[quantity], graph, quantity, start, work);
            x = cuts[quantity].Vector;
        }

        return cuts;
    }

    /// <summary>
    /// For each eigenvalue, the first ternary eigenvector in the order of an odometer whose digits run 0, 1, −1.
    /// </summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static IReadOnlyList<Eigenvalue> Eigenvectors(
        Graph graph, SpectralOperator op, IEnumerable<Rational> eigenvalues, Work work)
    {
        HashSet<Rational> wanted = [.. eigenvalues];
        List<Eigenvalue> found = [];
        for (var x = new sbyte[graph.VertexCount]; wanted.Count > 0 && Advance(x);)
        {
            // −x is an eigenvector when x is. Of the two, the one whose last non-zero entry is 1 comes first.
            if (Array.FindLast(x, side => side != 0) != 1 || CutTally.Of(graph, x) is not { Norm.IsZero: false } tally)
                continue;
            var mu = op.QuotientOf(tally);
            if (wanted.Contains(mu) && Eigenpair.Decide(graph, op, mu, x, work).IsEigenpair)
            {
                wanted.Remove(mu);
                found.Add(new(mu, [.. x]));
            }
        }

        return wanted.Count == 0
            ? [.. found.OrderBy(eigenvalue => eigenvalue.Value)]
            : throw new ArgumentException("A value has no ternary eigenvector.", nameof(eigenvalues));
    }

    // x on its best component, and 0 elsewhere. A ternary optimum is attained on one component, and the walk would be
    // slow to empty all the others.
    private static sbyte[] OnBestComponent(Graph graph, Quantity quantity, sbyte[] x) => Subgraph.Components(graph)
        .OrderBy(part => part.Vertices.Min())
        .Select(part => x.Select((side, vertex) => part.Vertices.Contains(vertex) ? side : (sbyte)0).ToArray())
        .MaxBy(part => TernaryCut.TryOf(graph, quantity, part)?.Value)!;

    // A seeded random walk that moves one vertex at a time. It takes every step that is no worse and a few that are
    // worse, so it can reach any vector.
    private static TernaryCut WalkTo(Rational optimum, Graph graph, Quantity quantity, sbyte[] x, Work work)
    {
        var random = new SeededRandom(0);
        var cut = TernaryCut.TryOf(graph, quantity, x);
        while (cut is null || cut.Value != optimum)
        {
            work.ThrowIfStopped();
            int vertex = random.Next(x.Length);
            sbyte before = x[vertex];
            x[vertex] = (sbyte)(quantity.AllowsZeros() ? ((before + 2 + random.Next(2)) % 3) - 1 : -before);
            var moved = TernaryCut.TryOf(graph, quantity, x);
            bool isNoWorse = cut is null || (moved is not null && !quantity.Beats(cut.Value, moved.Value));
            if (isNoWorse || random.Next(3 * x.Length) == 0)
                cut = moved;
            else
                x[vertex] = before;
        }

        return cut;
    }

    private static bool Advance(sbyte[] x)
    {
        int vertex = Array.FindIndex(x, side => side != -1);
        if (vertex < 0)
            return false;
        Array.Clear(x, 0, vertex);
        x[vertex] = (sbyte)(x[vertex] == 0 ? 1 : -1);
        return true;
    }
}
