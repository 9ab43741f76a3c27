using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Tests.Solving;

internal static class Proofs
{
    public static Work Proving { get; } = Fixtures.OneThread with { KeepsProofs = true };

    /// <summary>The checker confirms both ends of each value from its proof alone.</summary>
    public static void AssertConfirmed(Graph graph, params ExactValue?[] values)
    {
        var certificate = new CertificateWriter(graph) { ProvesSmallGraphs = true }.Add(values);
        var result = Verification.Run(certificate, Fixtures.OneThread);
        Assert.True(result.Verdict == Verdict.Confirmed, result.ToString());
    }

    /// <summary>The worst cut of a connected graph, so that no witness can hide a bound that is too tight.</summary>
    public static ExactValue Unknown(Graph graph, Quantity quantity)
    {
        var x = new sbyte[graph.VertexCount];
        Array.Fill(x, (sbyte)(quantity is Quantity.HPlus or Quantity.HHatPlus ? 0 : -1));
        x[0] = 1;
        return new(TernaryCut.Of(graph, quantity, x), bound: quantity == Quantity.Cheeger ? 0 : 1);
    }
}
