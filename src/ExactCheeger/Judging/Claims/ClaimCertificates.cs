using ExactCheeger.Core.Execution;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>The claims of a certificate that back a verdict. They state what is true, not what was claimed.</summary>
internal static class ClaimCertificates
{
    public static void AddJudgement(this CertificateWriter certificate, Claim claim, Judgement judgement, Work work)
    {
        if (claim.Subject.Quantity is not { } quantity)
        {
            AddEigenClaim(certificate, claim, judgement.Snapped ?? claim.Solution?.Entries, work);
            return;
        }

        var sides = claim.Solution?.Signs();
        if (sides is not null && certificate.Model is { } model)
            sides = model.SidesOf(sides);
        var given = sides is null ? null : Witnesses.Recount(certificate.Graph, quantity, sides);
        if (given is not null)
            certificate.Attains(given);
        if (judgement.Known is not { } known)
            return;
        if (known.Witness.Value != given?.Value)
            certificate.Attains(known.Witness);
        certificate.NoBetter(known);
    }

    // A rounded value stands for the quotient that it agrees with.
    private static void AddEigenClaim(CertificateWriter certificate, Claim claim, Rational[]? x, Work work)
    {
        var graph = certificate.Graph;
        var op = claim.Subject.Operator!.Value;
        if (x is null || op.WhyUndefinedOn(graph) is not null)
            return;
        if (Eigenpair.Quotient(graph, op, x) is not { } quotient)
            return;
        var mu = claim.Value?.Admits(quotient) == false ? claim.Value.Value : quotient;
        certificate.AddEigenpair(op, mu, x, Eigenpair.Decide(graph, op, mu, x, work.Overtime(double.PositiveInfinity)));
    }
}
