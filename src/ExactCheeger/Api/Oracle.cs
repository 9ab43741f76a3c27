using System.Collections.Immutable;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Conformance;
using ExactCheeger.Judging.Corpus;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.RecursiveCut;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Heuristics;
using ExactCheeger.Studies;
using Rationals;
using static ExactCheeger.Core.Execution.Arguments;

namespace ExactCheeger;

/// <summary>Exact answers to check max-cut and spectral code against.</summary>
/// <remarks>
/// Any thread may call any member, and results are immutable. A cancelled call throws
/// <see cref="OperationCanceledException"/>. At a time limit a call returns what it has, marked as such, or throws
/// <see cref="TimeoutException"/> if it has nothing. Options that are null have their defaults. Any other null throws
/// <see cref="ArgumentNullException"/>, and an undefined enum value <see cref="ArgumentOutOfRangeException"/>.
/// </remarks>
public static partial class Oracle
{
    // A graph has no name in the library, and a certificate needs one.
    private const string GraphName = "graph";

    private static readonly Lazy<ImmutableArray<CorpusCase>> Cases =
        new(() => [.. OracleCorpus.Entries.Select(entry => new CorpusCase(entry))]);

    /// <summary>
    /// Graphs with their exact answers: all small ones, families, weighted and signed ones, and traps.
    /// </summary>
    public static ImmutableArray<CorpusCase> Corpus => Cases.Value;

    /// <summary>The part of <see cref="Corpus"/> in a suite, in the same order.</summary>
    /// <param name="suite">As <see cref="ConformOptions.Suite"/>, such as <c>full,positive,connected</c>.</param>
    /// <exception cref="ArgumentException">A word of the suite is unknown, or two are sizes.</exception>
    public static ImmutableArray<CorpusCase> CorpusOf(string suite)
    {
        var chosen = ConformOptions.ParseSuite(suite);
        return [.. Corpus.Where((_, index) => chosen.Contains(OracleCorpus.Entries[index].Source))];
    }

    /// <summary>
    /// h⁺, ĥ⁺, h_max and the maximum cut, each with a witness. The time grows exponentially with the graph.
    /// </summary>
    public static GraphConstants Solve(
        Graph graph, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return OracleOptions.Run(
            options,
            work => new GraphConstants(
                ExactSolver.Search(graph, Quantities.ConstantsAndMaxCut, work, options?.Request).Values),
            cancellationToken);
    }

    /// <summary>One quantity with a witness, the Cheeger constant included.</summary>
    /// <exception cref="ArgumentException">The graph has no such quantity.</exception>
    public static ExactValue SolveFor(
        Graph graph, Quantity quantity, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        Require(graph, Known(quantity));
        return OracleOptions.Run(
            options,
            work => ExactSolver.Search(graph, [quantity], work, options?.Request).Values[quantity]!,
            cancellationToken);
    }

    /// <summary>
    /// A good cut by annealing, which is not proven optimal. The default quantity is the maximum cut. It takes the
    /// whole time limit or, without one, a fixed amount of work.
    /// </summary>
    /// <exception cref="ArgumentException">The graph has no such quantity, or it is the Cheeger constant.</exception>
    public static TernaryCut Search(
        Graph graph,
        Quantity quantity = Quantity.MaxCut,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Require(graph, Known(quantity));
        if (quantity == Quantity.Cheeger)
            throw new ArgumentException("There is no annealing for the Cheeger constant.", nameof(quantity));
        return OracleOptions.Run(
            options,
            work => LocalSearch.Run(graph, [quantity], work, SearchBudget.WholeTime)[quantity]!,
            cancellationToken);
    }

    /// <summary>
    /// The threshold cut of the top eigenvector, and then IP or ÎP on the ℓ∞ ball. The default is ÎP on the fast
    /// engine.
    /// </summary>
    /// <exception cref="ArgumentException">The graph has no edges.</exception>
    public static InversePowerResult RunInversePower(
        Graph graph,
        Objective objective = Objective.HHatPlus,
        Engine engine = Engine.Fast,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Require(graph, Known(objective).ToQuantity());
        var solver = Known(engine).NewSolver();
        return OracleOptions.Run(
            options,
            work =>
            {
                var top = TopEigenvector.Of(graph, work);
                var start = ThresholdCut.Of(graph, objective, top.Entries);
                return new InversePowerResult(InversePowerMethod.Run(graph, start, solver, work), top.Converged);
            },
            cancellationToken);
    }

    /// <summary>
    /// One of the paper's six variants of the recursive spectral cut. The default is ÎP-RSC on the fast engine.
    /// </summary>
    public static RecursiveCutResult RunRecursiveCut(
        Graph graph,
        Partition partition = Partition.InversePower,
        Objective objective = Objective.HHatPlus,
        Engine engine = Engine.Fast,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return OracleOptions.Run(
            options,
            work => new RecursiveCutResult(
                RecursiveSpectralCut.Run(graph, Known(partition), Known(objective), Known(engine).NewSolver(), work)),
            cancellationToken);
    }

    /// <summary>
    /// Decides exactly whether a number and a vector are an eigenpair. The vector has one entry for each vertex, and
    /// need not be normalised.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The graph has no such operator, or the vector has the wrong size or ‖x‖ = 0, or a number is NaN.
    /// </exception>
    public static EigenpairResult DecideEigenpair(
        Graph graph,
        SpectralOperator spectralOperator,
        Rational eigenvalue,
        IEnumerable<Rational> vector,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(vector);
        Rational[] x = [.. vector];
        if (x.Append(eigenvalue).Any(number => number.Denominator.IsZero))
            throw new ArgumentException("The eigenvalue or an entry of the vector is not a number.");
        return OracleOptions.Run(
            options,
            work => new EigenpairResult(Eigenpair.Decide(graph, Known(spectralOperator), eigenvalue, x, work)),
            cancellationToken);
    }

    /// <summary>
    /// All eigenvalues of an operator, by default the signless one. The time grows exponentially with the graph. At a
    /// time limit, or with a component of more than 64 vertices, the result is not complete.
    /// </summary>
    /// <exception cref="ArgumentException">The graph has no such operator.</exception>
    public static SpectrumResult FindSpectrum(
        Graph graph,
        SpectralOperator spectralOperator = SpectralOperator.Signless,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return OracleOptions.Run(
            options, work => new SpectrumResult(Spectrum.Of(graph, Known(spectralOperator), work)), cancellationToken);
    }

    /// <summary>A proven interval for each constant, on graphs far too large to solve.</summary>
    /// <exception cref="ArgumentException">The graph has no edges.</exception>
    public static BoundsResult ProveBounds(
        Graph graph, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        Require(graph, Quantity.HMax);
        return OracleOptions.Run(options, work => new BoundsResult(ProvenBounds.Of(graph, work)), cancellationToken);
    }

    /// <summary>
    /// Judges another program's answer. Give a time limit for a large graph, or a true claim of optimality is searched
    /// without end.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The claim has neither value nor sides, or one of its parts is malformed.
    /// </exception>
    public static ClaimResult Check(
        Graph graph, CutClaim claim, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(claim);
        var stated = claim.About(graph.VertexCount, Known(claim.Quantity));
        return OracleOptions.Run(
            options,
            work => new ClaimResult(claim.WithHint(new ClaimChecker(graph).Check(stated, work))),
            cancellationToken);
    }

    /// <summary>Runs a solver on a suite of the corpus, judges each answer, and shrinks a failure.</summary>
    /// <param name="solver">
    /// Is called on this thread, and returns a value, sides or both. An exception of its own is a failure.
    /// </param>
    /// <param name="conformOptions">
    /// The quantity, the suite, and whether answers must be optimal; <see cref="CutClaim.Optimal"/> is ignored. The
    /// default asks for optimal maximum cuts on the quick suite.
    /// </param>
    /// <param name="options">The time limit is for the whole run, and never interrupts the solver.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="ArgumentException">A word of the suite is unknown, or two are sizes.</exception>
    public static ConformanceResult Conform(
        Func<Graph, CutClaim> solver,
        ConformOptions? conformOptions = null,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        conformOptions ??= new();
        Known(conformOptions.Quantity);
        var settings = conformOptions.ToSettings();
        return OracleOptions.Run(
            options, work => ConformanceResult.Of(each => solver(each.Graph), settings, work), cancellationToken);
    }

    /// <summary>Deletes vertices and edges and simplifies weights for as long as the graph fails your test.</summary>
    /// <param name="graph">A graph that fails.</param>
    /// <param name="fails">
    /// Whether a graph fails. It is called on this thread with graphs labelled from 1, and its exceptions pass through.
    /// </param>
    /// <param name="options">At a time limit, the smallest graph so far is returned.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="ArgumentException">The graph does not fail to begin with.</exception>
    public static Graph Shrink(
        Graph graph,
        Func<Graph, bool> fails,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(fails);
        var numbered = graph.NumberedFromOne();
        if (!fails(numbered))
            throw new ArgumentException("The graph does not fail, so there is nothing to shrink.", nameof(graph));
        return OracleOptions.Run(
            options, work => Shrinker.Shrink(numbered, fails, () => work.IsStopped), cancellationToken);
    }

    /// <summary>Solves as <see cref="SolveFor"/> does, and writes a certificate of both ends of each value.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="quantities">At least one.</param>
    /// <param name="certificate">Gets the JSON, and is left open. Wrap it in a gzip stream to compress it.</param>
    /// <param name="options">At a time limit, the intervals reached are certified.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <returns>The value of each quantity.</returns>
    /// <exception cref="ArgumentException">
    /// There is no quantity, the graph lacks one of them, or the stream cannot be written.
    /// </exception>
    public static ImmutableDictionary<Quantity, ExactValue> Certify(
        Graph graph,
        IEnumerable<Quantity> quantities,
        Stream certificate,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(quantities);
        RequireWritable(certificate);
        Quantity[] asked = [.. quantities.Distinct()];
        ArgumentOutOfRangeException.ThrowIfZero(asked.Length, nameof(quantities));
        Array.ForEach(asked, quantity => Require(graph, Known(quantity)));
        var values = OracleOptions.Run(
            options,
            work => ExactSolver.Search(graph, asked, work with { KeepsProofs = true }, options?.Request).Values,
            cancellationToken);
        new CertificateWriter(graph).Add(asked.Select(quantity => values[quantity])).WriteTo(certificate, GraphName);
        return asked.ToImmutableDictionary(quantity => quantity, quantity => values[quantity]!);
    }

    /// <summary>As <see cref="ProveBounds"/>, and writes a certificate of every end to a stream left open.</summary>
    /// <exception cref="ArgumentException">The graph has no edges, or the stream cannot be written.</exception>
    public static BoundsResult CertifyBounds(
        Graph graph, Stream certificate, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        RequireWritable(certificate);
        Require(graph, Quantity.HMax);
        var bounds = OracleOptions.Run(
            options, work => ProvenBounds.Of(graph, work with { KeepsProofs = true }), cancellationToken);
        new CertificateWriter(graph).Add(bounds).WriteTo(certificate, GraphName);
        return new(bounds);
    }

    /// <summary>
    /// Has the separate checker judge a certificate, which may be compressed. The stream is read from its position, and
    /// stays open. A claim that is not checked by the time limit is undecided. A known name, such as <c>gset:G81</c>,
    /// is checked too; <see cref="VerificationResult.Against(Graph)"/> compares the certificate with your own graph.
    /// </summary>
    /// <exception cref="InputException">The stream holds no certificate.</exception>
    /// <exception cref="TimeoutException">The time limit came before the file was read.</exception>
    public static VerificationResult Verify(
        Stream certificate, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return OracleOptions.Run(
            options, work => Verification.Run(certificate, "certificate", work, JudgeName), cancellationToken);

        static VerifiedClaim[] JudgeName(CertifiedGraph subject) =>
            KnownGraphs.Judge(subject.Name, subject.Graph, subject.Model) is { } finding ? [finding] : [];
    }

    /// <summary>Refuses a stream before the solving starts, which may take hours.</summary>
    internal static void RequireWritable(Stream certificate)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        if (!certificate.CanWrite)
            throw new ArgumentException("The stream cannot be written.", nameof(certificate));
    }

    private static void Require(Graph graph, Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (quantity.WhyUndefinedOn(graph) is { } reason)
            throw new ArgumentException($"{quantity.Name()} is undefined: {reason}.", nameof(graph));
    }
}
