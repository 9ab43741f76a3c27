using System.Globalization;
using ExactCheeger.Checker;
using ExactCheeger.Core.Graphs;
using Fractions;
using Rationals;

namespace ExactCheeger.Solving.Certificates;

/// <summary>The graph or model that a certificate is about, as the checker read it.</summary>
internal sealed class CertifiedGraph
{
    private const int LongestName = 1 << 20;

    private readonly WeightedGraph graph;

    public CertifiedGraph(Certificate certificate)
    {
        graph = certificate.Graph;
        Model = certificate.Model is { } model ? ModelOf(model) : null;
        OffsetText = certificate.Model?.Offset.ToString("G", CultureInfo.InvariantCulture);
    }

    /// <summary>What the file calls it, which may be anything.</summary>
    public string Name => Node.Shortened(graph.Name, LongestName);

    public Graph Graph => field ??= Graph
        .FromWeightedEdges(graph.Order, graph.Edges.Select(e => (e.I, e.J, ToRational(e.Sign * e.Size))))
        .WithLabels(VertexLabels.Named(graph.Labels));

    public QuadraticModel? Model { get; }

    /// <summary>Spelt at once, so that a long one is spelt within the time limit.</summary>
    public string? OffsetText { get; }

    public string Fingerprint => Model?.Fingerprint ?? Graph.Fingerprint;

    /// <summary>The checker keeps its fractions in lowest terms.</summary>
    public static Rational ToRational(Fraction value) => new(value.Numerator, value.Denominator);

    /// <summary>Whether it is the other one, which the finding calls <paramref name="name"/>.</summary>
    public VerifiedClaim Compare(CanonicalForm other, string name)
    {
        var own = Model is null ? new CanonicalForm(Graph) : new(Model);
        string? difference = own.Difference(other, name);
        return new(
            "graph",
            $"it is about {name}",
            difference is null ? Verdict.Confirmed : Verdict.Refuted,
            difference ?? $"every {(Model is null ? "edge" : "term")} was compared");
    }

    private QuadraticModel ModelOf(ModelClaims model)
    {
        var numbered = QuadraticModel.FromTerms(
            model.IsQubo ? ModelKind.Qubo : ModelKind.Ising,
            model.Count,
            model.Terms.Select(term => (term.I, term.J, ToRational(term.C))),
            model.Sign > 0 ? Sense.Max : Sense.Min);
        var labelled = numbered.Listed.WithLabels(VertexLabels.Named(graph.Labels));
        return new QuadraticModel(labelled, numbered.Convention).WithOffset(ToRational(model.Offset));
    }
}
