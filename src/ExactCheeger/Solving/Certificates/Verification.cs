using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Certificates;

/// <summary>Hands a certificate to the checker, with the threads, the time limit and a proposer of factors.</summary>
internal static class Verification
{
    /// <summary>Checks a certificate, compressed or not.</summary>
    /// <param name="source">Stays open.</param>
    /// <param name="name">What errors call it.</param>
    /// <param name="work">Its limit holds for the reading too.</param>
    /// <param name="identify">Judges whether the graph is the one that is meant, before the claims are judged.</param>
    /// <exception cref="InputException">It is no certificate.</exception>
    /// <exception cref="OperationCanceledException">The work was stopped before the file was read.</exception>
    public static VerificationResult Run(
        Stream source, string name, Work work, Func<CertifiedGraph, IEnumerable<VerifiedClaim>>? identify = null)
    {
        Func<VerificationResult>? resultSoFar = null;
        Watchdog.Run(work, abandoned =>
        {
            Arithmetic.Abandoned = abandoned;
            try
            {
                using var json = new CertificateSource(source, name, work.Progress, abandoned);
                var certificate = Certificate.Read(json.OpenAtStart, ResourcesOf(work));
                var subject = new CertifiedGraph(certificate);
                VerifiedClaim[] identity = [.. identify?.Invoke(subject) ?? []];
                Volatile.Write(ref resultSoFar, () => new(certificate, subject, identity));
                certificate.Judge();
            }
            catch (Exception error) when (error is MalformedCertificateException or OutOfMemoryException)
            {
                var cause = error as MalformedCertificateException ?? JsonTree.TooLarge();
                throw new InputException(name, cause.Line, $"not a certificate: {cause.Message}");
            }
        });
        return Volatile.Read(ref resultSoFar)?.Invoke()
            ?? throw new OperationCanceledException("The certificate was not read in time.", work.Cancellation);
    }

    /// <summary>Writes a certificate to memory and checks it.</summary>
    public static VerificationResult Run(CertificateWriter certificate, Work work)
    {
        using var stream = new MemoryStream();
        certificate.WriteTo(stream, "graph");
        var judged = Certificate.Check(stream, ResourcesOf(work));
        return new(judged, new(judged), []);
    }

    public static Resources ResourcesOf(Work work) =>
        new(work.ThrowIfStopped, work.Threads, new CholeskyProposer(work), work.Progress);
}
