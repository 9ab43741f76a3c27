using System.Text.Json.Nodes;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Bounds;
using Rationals;

namespace ExactCheeger.Tests.Checker;

/// <summary>Judges what a certificate claims with the solver, which ignores the evidence and shares no code with the checker.</summary>
internal sealed class Truth
{
    private static readonly Work Work = Work.Default with { Threads = 1 };
    private readonly Graph graph;

    public Truth(JsonNode graph) => this.graph = Graph.FromWeightedEdges(
        graph["vertices"]!.AsArray().Count, graph["edges"]!.AsArray().Select(edge => ((int)edge![0]!, (int)edge[1]!, Number(edge[2]))));

    public static Rational Number(JsonNode? node) => NumberParser.Parse((string)node!);

    /// <summary>For φ, false means outside the solver's own enclosure.</summary>
    public bool Holds(JsonNode claim)
    {
        string kind = (string)claim["kind"]!;
        if (kind == "noOtherEigenvalue")
        {
            return IsDefined(claim, out var op)
                && !Spectrum.Of(graph, op, Work).Eigenvalues.Select(e => e.Value).Except(Numbers(claim["values"])).Any();
        }

        var value = Number(claim["value"]);
        return kind switch
        {
            "attains" => Numbers(claim["vector"]) is var x && x.All(entry => entry == entry.Sign)
                && TernaryCut.TryOf(graph, QuantityOf(claim), Array.ConvertAll(x, entry => (sbyte)entry.Sign))?.Value == value,
            "noBetter" => ExactSolver.Solve(graph, QuantityOf(claim), Work, ExactMethod.Plain) is { } best
                && (QuantityOf(claim) == Quantity.Cheeger ? best.Value >= value : best.Value <= value),
            "eigenpair" => IsEigenpair(claim, value),
            "notEigenpair" => !IsEigenpair(claim, value),
            "innerOptimum" => InnerOptimum(Number(claim["factor"]), Numbers(claim["linear"])) == value,
            "lambdaMaxAtLeast" => LaplacianSpectrum.CompareLargest(graph, value) >= 0,
            "lambdaMaxAtMost" => LaplacianSpectrum.CompareLargest(graph, value) <= 0,
            "phiAtLeast" => SpectralBounds.Of(graph, Work)!.Phi.Interval.Upper >= value,
            "phiAtMost" => SpectralBounds.Of(graph, Work)!.Phi.Interval.Lower <= value,
            _ => throw new ArgumentException($"No judge for {kind}.", nameof(claim)),
        };
    }

    private static Rational[] Numbers(JsonNode? node) => [.. node!.AsArray().Select(Number)];

    private static Quantity QuantityOf(JsonNode claim) => Enum.Parse<Quantity>((string)claim["quantity"]!, ignoreCase: true);

    private bool IsDefined(JsonNode claim, out SpectralOperator op) =>
        (op = Enum.Parse<SpectralOperator>((string)claim["operator"]!, ignoreCase: true)).WhyUndefinedOn(graph) is null;

    private bool IsEigenpair(JsonNode claim, Rational mu) => Numbers(claim["vector"]) is var x && IsDefined(claim, out var op)
        && Eigenpair.Quotient(graph, op, x) is not null && Eigenpair.Decide(graph, op, mu, x, Work, EigenpairMethod.Simplex).IsEigenpair;

    // The objective is linear between ternary vectors, so one of them is a minimiser.
    private Rational InnerOptimum(Rational factor, Rational[] linear)
    {
        IEnumerable<sbyte[]> vectors = [[]];
        for (int v = 0; v < graph.VertexCount; v++)
            vectors = vectors.SelectMany(x => new sbyte[][] { [.. x, -1], [.. x, 0], [.. x, 1] });
        return vectors.Min(y => linear.Zip(y).Aggregate(
            factor * graph.Weights.ToTrueScale(CutTally.Of(graph, y).IPlus), (sum, term) => (sum - (term.First * term.Second)).Reduced()));
    }
}
