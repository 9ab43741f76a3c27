using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Solving.Certificates;

/// <summary>Hands a certificate to the checker, with the threads, the time limit and a proposer of factors.</summary>
internal static class Verification
{
    /// <summary>Checks a certificate, compressed or not. Errors call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">It is no certificate.</exception>
    public static VerificationResult Run(Stream source, string name, Work work)
    {
        using var json = ByteSource.Unwrap(source, name, leaveOpen: true);
        try
        {
            var resources = new Resources(work.ThrowIfStopped, work.Threads, new CholeskyProposer(work), work.Progress);
            return new(Certificate.Check(json, resources));
        }
        catch (MalformedCertificateException error)
        {
            throw new InputException(name, error.Line, $"not a certificate: {error.Message}");
        }
    }

    /// <summary>Writes a certificate to memory and checks it.</summary>
    public static VerificationResult Run(CertificateWriter certificate, Work work)
    {
        using var stream = new MemoryStream();
        certificate.WriteTo(stream, "graph");
        stream.Position = 0;
        return Run(stream, "the certificate", work);
    }
}
