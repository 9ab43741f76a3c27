using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Studies.Gset;

/// <summary>The certificates of the bounds stage, one compressed file for each graph.</summary>
/// <param name="Folder">Where the files are.</param>
/// <param name="WriteWhole">Has a stream written to a path, whole or not at all.</param>
internal sealed record CertificateStore(string Folder, Action<string, Action<Stream>> WriteWhole)
{
    public string PathOf(GsetEntry entry) => Path.Combine(Folder, $"{entry.Name}.json.gz");

    /// <summary>The bounds must come from work that kept its proofs.</summary>
    public void Save(GsetEntry entry, Graph graph, ProvenBounds bounds)
    {
        string path = PathOf(entry);
        var certificate = new CertificateWriter(graph).Add(bounds);
        WriteWhole(path, stream => certificate.WriteFile(stream, path, $"gset:{entry.Name}"));
    }

    /// <summary>Whether the file, as the checker reads it, proves this stage's intervals for this graph.</summary>
    /// <exception cref="OperationCanceledException">The work was interrupted.</exception>
    public (Verdict Verdict, string Detail) Verify(GsetEntry entry, Stage bounds, Work work)
    {
        string path = PathOf(entry);
        if (!File.Exists(path))
            return (Verdict.Refuted, $"{path} is missing");
        VerificationResult result;
        try
        {
            using var file = File.OpenRead(path);
            result = Verification.Run(file, path, work);
        }
        catch (InputException error)
        {
            return (Verdict.Refuted, error.Message);
        }

        work.Cancellation.ThrowIfCancellationRequested();
        if (result.Verdict != Verdict.Confirmed)
            return (result.Verdict, $"the checker does not confirm {path}: {result.Detail}");

        // A sound certificate may still come from another graph, or from a run with other settings.
        if (result.Fingerprint != entry.Fingerprint)
            return (Verdict.Refuted, $"{path} is about another graph");
        var proven = result.Claims.Select(claim => claim.Statement);
        return Statements(bounds).Except(proven).FirstOrDefault() is { } lacking
            ? (Verdict.Refuted, $"{path} does not claim that {lacking}")
            : (Verdict.Confirmed, result.Detail);
    }

    // Both ends of each constant, in the checker's words.
    private static IEnumerable<string> Statements(Stage bounds)
    {
        foreach (string name in Quantities.ConstantsAndMaxCut.Select(quantity => quantity.Name()))
        {
            var interval = bounds.Intervals[name];
            yield return $"a cut attains {name} {interval.Lower.ToText()}";
            yield return $"{name} <= {interval.Upper.ToText()}";
        }
    }
}
