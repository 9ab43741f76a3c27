using ExactCheeger.Core.Graphs;

namespace ExactCheeger;

public sealed partial class QuadraticModel
{
    /// <summary>As <see cref="Graph.Fingerprint"/>, of the kind, the sense, the offset and the terms.</summary>
    public string Fingerprint => field ??= new CanonicalForm(this).Fingerprint();
}
