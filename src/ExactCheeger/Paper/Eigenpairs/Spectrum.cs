using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>An eigenvalue in lowest terms, with a ternary eigenvector, which must not be modified.</summary>
internal sealed record Eigenvalue(Rational Value, sbyte[] Vector);

/// <summary>The eigenvalues of one operator on one graph.</summary>
/// <param name="Eigenvalues">Ascending, and each one proven. Empty for a graph without edges.</param>
/// <param name="IsComplete">Whether there is proven to be no other eigenvalue.</param>
/// <param name="ZeroMultiplicity">
/// The dimension of the eigenspace of 0, isolated vertices left out. Exact even when the spectrum is incomplete.
/// </param>
/// <param name="GapBound">Lemma 2.2: no two eigenvalues are closer. Null for a graph without edges.</param>
/// <param name="LargestComponent">
/// Its number of vertices. Above <see cref="MostVertices"/> the spectrum is incomplete, whatever the time limit.
/// </param>
internal sealed record Spectrum(
    IReadOnlyList<Eigenvalue> Eigenvalues,
    bool IsComplete,
    int ZeroMultiplicity,
    Rational? GapBound,
    int LargestComponent)
{
    /// <summary>A larger component is not searched. Even far below this, only the sparsest graphs finish.</summary>
    public const int MostVertices = 64;

    /// <summary>The least distance between two of <see cref="Eigenvalues"/>; null for fewer than two.</summary>
    public Rational? SmallestGap => Eigenvalues.Count < 2
        ? (Rational?)null
        : Eigenvalues.Zip(Eigenvalues.Skip(1), (a, b) => (b.Value - a.Value).Reduced()).Min();

    /// <summary>
    /// The spectrum or, if the work is stopped, the eigenvalues found so far. A complete answer is the same for any
    /// number of threads.
    /// </summary>
    /// <exception cref="ArgumentException">The graph has no such operator.</exception>
    public static Spectrum Of(Graph graph, SpectralOperator op, Work work)
    {
        op.ThrowIfUndefinedOn(graph);

        // The equations of different components share no term, so the spectrum is the union of theirs.
        var components = Subgraph.Components(graph);
        var found = new Dictionary<Rational, (Subgraph Part, sbyte[] Vector)>();
        bool complete = true;
        int zeroMultiplicity = 0;
        foreach (var part in components.OrderBy(part => part.Vertices.Length))
        {
            var extremes = Extremes(part.Graph, op);
            zeroMultiplicity += extremes.Count(eigenvalue => eigenvalue.Value.IsZero);
            Keep(part, extremes);
            complete &= part.Vertices.Length <= MostVertices;
            foreach (int mostSupport in complete ? SupportLimits(part.Vertices.Length) : [])
            {
                var search = new SpectrumSearch(part.Graph, op, mostSupport, found.Keys, work);
                complete &= search.Run();
                Keep(part, search.Found);
            }
        }

        var ascending = found
            .OrderBy(pair => pair.Key)
            .Select(pair => new Eigenvalue(pair.Key, Lift(pair.Value)))
            .ToArray();
        int largest = components.Select(part => part.Vertices.Length).DefaultIfEmpty().Max();
        return new(ascending, complete, zeroMultiplicity, GapBoundOf(graph), largest);

        void Keep(Subgraph part, IEnumerable<Eigenvalue> eigenvalues)
        {
            foreach (var (value, vector) in eigenvalues)
                found.TryAdd(value, (part, vector));
        }

        sbyte[] Lift((Subgraph Part, sbyte[] Vector) witness)
        {
            var vector = new sbyte[graph.VertexCount];
            witness.Part.Lift<sbyte>(witness.Vector, vector);
            return vector;
        }
    }

    // An interrupted walk has seen only part of the graph, so cheap passes over all small supports come first.
    private static IEnumerable<int> SupportLimits(int vertices) =>
        Enumerable.Range(1, vertices / 6).Select(pass => 2 * pass).Append(vertices);

    // Lemma 2.2 bounds vol(V) by n(n − 1), which holds for equal weights only. Its argument gives 2/vol(V)² for any
    // integer weights.
    private static Rational? GapBoundOf(Graph graph)
    {
        int n = graph.VertexCount;
        var volume = graph.Weights.AreUniform ? (BigInteger)n * (n - 1) : graph.Volume;
        return graph.EdgeCount == 0 ? (Rational?)null : Exact.Ratio(2, volume * volume);
    }

    // The eigenvalues 0 and 1 of a connected graph need no search. 0 is an eigenvalue exactly when the quotient's
    // numerator vanishes at some vector. For the modified operator, 1 is an eigenvalue exactly when I does; for the
    // others, a single vertex is always an eigenvector for 1.
    private static List<Eigenvalue> Extremes(Graph connected, SpectralOperator op)
    {
        List<Eigenvalue> extremes = [];
        if (ZeroOf(connected, op.NumeratorSign()) is { } bottom)
            extremes.Add(new(Rational.Zero, bottom));
        sbyte[] singleVertex = [1, .. new sbyte[connected.VertexCount - 1]];
        var top = op == SpectralOperator.Modified ? ZeroOf(connected, -1) : singleVertex;
        if (top is not null)
            extremes.Add(new(Rational.One, top));
        return extremes;
    }

    // The ±1 vector with xᵢ + σ·sign(w)·xⱼ = 0 on every edge, if there is one.
    private static sbyte[]? ZeroOf(Graph connected, int sigma) =>
        Balance.PerfectSides(connected, sigma) is [not 0, ..] x ? x : null;
}
