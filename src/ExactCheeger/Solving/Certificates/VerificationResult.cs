using System.Collections.Immutable;
using ExactCheeger.Checker;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger;

/// <summary>What the separate checker found in a certificate.</summary>
public sealed class VerificationResult
{
    private readonly WeightedGraph graph;
    private readonly ModelClaims? model;

    internal VerificationResult(Certificate certificate)
    {
        graph = certificate.Graph;
        model = certificate.Model;
        Verdict = VerdictOf(certificate.Outcome);
        Claims = [.. certificate.Claims.Select(claim => new VerifiedClaim(claim, VerdictOf(claim.Finding.Outcome)))];
    }

    /// <summary>Confirmed when every claim is, and refuted when a claim is false or its evidence fails.</summary>
    public Verdict Verdict { get; }

    /// <summary>The claims, in the order of the file.</summary>
    public ImmutableArray<VerifiedClaim> Claims { get; }

    /// <summary>The graph in the file. The verdict is about this one, so compare it with the one you mean.</summary>
    public Graph Graph => field ??= Graph.FromWeightedEdges(graph.Order, graph.Edges.Select(Weighted))
        .WithLabels(VertexLabels.Named(graph.Labels));

    /// <summary>The model in the file, with its variables from 0. Null if the claims are about a graph.</summary>
    public QuadraticModel? Model => model is null ? null : field ??= QuadraticModel.FromTerms(
        model.IsQubo ? ModelKind.Qubo : ModelKind.Ising,
        model.Count,
        model.Terms.Select(term => (term.I, term.J, Exact.Ratio(term.C.Numerator, term.C.Denominator))),
        model.Sign > 0 ? Sense.Max : Sense.Min);

    internal (string Name, int Vertices, int Edges) Heading => (graph.Name, graph.Order, graph.Edges.Length);

    internal string Tally => $"{Claims.Count(claim => claim.Verdict == Verdict.Confirmed)} of "
        + $"{Phrases.Count(Claims.Length, "claim")} proved";

    /// <summary>The tally, and what went wrong with the worst claim.</summary>
    internal string Detail =>
        Claims.First(claim => claim.Verdict == Verdict) is { Verdict: not Verdict.Confirmed } worst
            ? $"{Tally}; not \"{worst.Statement}\": {worst.Detail}"
            : Tally;

    /// <summary>The verdict, how many claims were proved, and why another was not.</summary>
    public override string ToString() => $"{Verdict}: {Detail}";

    private static (int, int, Rational) Weighted(Edge edge) =>
        (edge.I, edge.J, Exact.Ratio(edge.Sign * edge.Size.Numerator, edge.Size.Denominator));

    private static Verdict VerdictOf(Outcome outcome) => outcome switch
    {
        Outcome.Confirmed => Verdict.Confirmed,
        Outcome.Refuted => Verdict.Refuted,
        _ => Verdict.Undecided,
    };
}

/// <summary>One claim of a certificate, and the checker's verdict on it.</summary>
public sealed class VerifiedClaim
{
    internal VerifiedClaim(JudgedClaim claim, Verdict verdict)
    {
        Kind = claim.Kind;
        Statement = claim.Statement;
        Verdict = verdict;
        Detail = claim.Finding.Reason;
    }

    /// <summary>The claim's kind in the file, such as <c>attains</c> or <c>noBetter</c>.</summary>
    public string Kind { get; }

    /// <summary>What is claimed, such as <c>maxCut &lt;= 61</c>.</summary>
    public string Statement { get; }

    /// <summary>Confirmed, refuted, or undecided within the limits.</summary>
    public Verdict Verdict { get; }

    /// <summary>For people: the reason for the verdict. Its wording may change.</summary>
    public string Detail { get; }

    /// <summary>The verdict, the statement and the reason.</summary>
    public override string ToString() => $"{Verdict}: {Statement} ({Detail})";
}
