using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Solving.Certificates;
using Rationals;
using static ExactCheeger.Solving.Certificates.CertificateWriter;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>The claims of a certificate that are about eigenpairs.</summary>
internal static class EigenCertificates
{
    public static void AddEigenpair(
        this CertificateWriter certificate,
        SpectralOperator op,
        Rational mu,
        IEnumerable<Rational> x,
        EigenpairDecision decision) =>
        certificate.Add(decision.IsEigenpair ? "eigenpair" : "notEigenpair", json =>
        {
            json.WriteString("operator", op.Name());
            json.WriteExact("value", mu);
            WriteNumbers(json, "vector", x);
            if (decision.IsEigenpair)
                WriteNumbers(json, "subgradients", decision.Subgradients.First.Concat(decision.Subgradients.Second));
            else
                WriteNumbers(json, "farkas", decision.Farkas);
        });

    public static void AddSpectrum(
        this CertificateWriter certificate, SpectralOperator op, Spectrum spectrum, Work work)
    {
        // After Ctrl-C the partial result is still reported, and it deserves its evidence.
        work = work.Overtime(double.PositiveInfinity);
        foreach (var (value, vector) in spectrum.Eigenvalues)
        {
            var decision = Eigenpair.Decide(certificate.Graph, op, value, vector, work);
            if (!decision.IsEigenpair)
                throw new InvalidOperationException("A reported eigenpair is none.");
            certificate.AddEigenpair(op, value, Entries(vector), decision);
        }

        if (!spectrum.IsComplete)
            return;
        certificate.Add("noOtherEigenvalue", json =>
        {
            json.WriteString("operator", op.Name());
            WriteNumbers(json, "values", spectrum.Eigenvalues.Select(eigenvalue => eigenvalue.Value));
        });
    }
}
