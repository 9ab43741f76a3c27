using System.Collections.Immutable;
using ExactCheeger.Checker;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger;

/// <summary>What the separate checker found in a certificate.</summary>
public sealed class VerificationResult
{
    private readonly (string Quantity, Bound? Lower, Bound? Upper)[] ends;

    internal VerificationResult(Certificate certificate, CertifiedGraph subject, VerifiedClaim[] identity)
    {
        // The ends come first. The checker may still be running, and it records a finding before its ends.
        ends = Array.ConvertAll(certificate.Quantities, quantity =>
            (quantity, certificate.Settled(quantity, isUpper: false), certificate.Settled(quantity, isUpper: true)));
        Claims = [.. certificate.Claims.Select(claim => new VerifiedClaim(claim))];
        Subject = subject;
        Identity = [.. identity];
    }

    private VerificationResult(VerificationResult result, VerifiedClaim comparison)
    {
        (ends, Claims, Subject) = (result.ends, result.Claims, result.Subject);
        Identity = result.Identity.Add(comparison);
    }

    /// <summary>
    /// Confirmed when every claim is. Refuted when a claim is false or its evidence fails, or when
    /// <see cref="Identity"/> finds another graph than the one that is meant.
    /// </summary>
    public Verdict Verdict => Worst?.Verdict ?? Verdict.Confirmed;

    /// <summary>The claims, in the order of the file.</summary>
    public ImmutableArray<VerifiedClaim> Claims { get; }

    /// <summary>
    /// What ties the certificate to a graph: a finding of the kind <c>name</c> if it bears a known name, such as
    /// <c>gset:G81</c>, and one of the kind <c>graph</c> for each <see cref="Against(ExactCheeger.Graph)"/>.
    /// </summary>
    public ImmutableArray<VerifiedClaim> Identity { get; }

    /// <summary>
    /// For each quantity that is claimed, such as <c>maxCut</c> or <c>objective</c>, the tightest ends that confirmed
    /// claims give. An end is null if none gives it, or if the certificate is about another graph than is meant.
    /// </summary>
    public IReadOnlyDictionary<string, (Rational? Lower, Rational? Upper)> Settled =>
        field ??= SettledEnds.ToImmutableDictionary(end => end.Quantity, end => (Value(end.Lower), Value(end.Upper)));

    /// <summary>That of <see cref="Model"/>, or else of <see cref="Graph"/>.</summary>
    public string Fingerprint => Subject.Fingerprint;

    /// <summary>The graph in the file. The claims are about this one.</summary>
    public Graph Graph => Subject.Graph;

    /// <summary>The model in the file, with its variables from 0. Null if the claims are about a graph.</summary>
    public QuadraticModel? Model => Subject.Model;

    internal CertifiedGraph Subject { get; }

    internal bool IsAboutAnother => Identity.Any(finding => finding.Verdict == Verdict.Refuted);

    /// <summary><see cref="Settled"/> in the order of the file, as the checker spelt it.</summary>
    internal IEnumerable<(string Quantity, string? Lower, string? Upper)> SettledText =>
        SettledEnds.Select(end => (end.Quantity, end.Lower?.Text, end.Upper?.Text));

    internal string Tally => $"{Claims.Count(claim => claim.Verdict == Verdict.Confirmed)} of "
        + $"{Phrases.Count(Claims.Length, "claim")} proved{(IsAboutAnother ? ", but about another graph" : "")}";

    /// <summary>The tally, and what went wrong with the worst claim.</summary>
    internal string Detail => Worst is { } worst ? $"{Tally}; not \"{worst.Statement}\": {worst.Detail}" : Tally;

    private IEnumerable<(string Quantity, Bound? Lower, Bound? Upper)> SettledEnds =>
        IsAboutAnother ? ends.Select(end => end with { Lower = null, Upper = null }) : ends;

    private VerifiedClaim? Worst =>
        Identity.Concat(Claims).FirstOrDefault(claim => claim.Verdict == Verdict.Refuted)
        ?? Claims.FirstOrDefault(claim => claim.Verdict == Verdict.Undecided);

    /// <summary>
    /// The same result, but refuted unless the certificate is about this graph, whatever the order of its edges.
    /// </summary>
    public VerificationResult Against(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return new(this, Subject.Compare(new CanonicalForm(graph), "the given graph"));
    }

    /// <summary>The same result, but refuted unless the certificate has this kind, sense, offset and terms.</summary>
    public VerificationResult Against(QuadraticModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(this, Subject.Compare(new CanonicalForm(model), "the given model"));
    }

    /// <summary>The verdict, how many claims were proved, and why another was not.</summary>
    public override string ToString() => $"{Verdict}: {Detail}";

    private static Rational? Value(Bound? bound) =>
        bound is null ? null : (Rational?)CertifiedGraph.ToRational(bound.Value);
}

/// <summary>One claim of a certificate, and the checker's verdict on it.</summary>
public sealed class VerifiedClaim
{
    internal VerifiedClaim(string kind, string statement, Verdict verdict, string detail)
    {
        Kind = kind;
        Statement = Phrases.OnOneLine(statement);
        Verdict = verdict;
        Detail = Phrases.OnOneLine(detail);
    }

    internal VerifiedClaim(JudgedClaim claim)
        : this(claim.Kind, claim.Statement, VerdictOf(claim.Finding.Outcome), claim.Finding.Reason)
    {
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

    private static Verdict VerdictOf(Outcome outcome) => outcome switch
    {
        Outcome.Confirmed => Verdict.Confirmed,
        Outcome.Refuted => Verdict.Refuted,
        _ => Verdict.Undecided,
    };
}
