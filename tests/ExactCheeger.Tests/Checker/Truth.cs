using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Bounds;
using Rationals;

namespace ExactCheeger.Tests.Checker;

/// <summary>Judges claims with the solver, which ignores the evidence and shares no code with the checker.</summary>
internal sealed class Truth
{
    private static readonly Work Work = Work.Default with { Threads = 1 };
    private readonly Graph graph;

    private Truth(JsonNode graph)
    {
        var edges = graph["edges"]!.AsArray().Select(edge => ((int)edge![0]!, (int)edge[1]!, Number(edge[2])));
        this.graph = Graph.FromWeightedEdges(graph["vertices"]!.AsArray().Count, edges);
    }

    /// <summary>Adds each confirmed claim to those that were <paramref name="judged"/>, which it skips.</summary>
    public static void AssertConfirmedClaimsHold(JsonNode file, Certificate certificate, HashSet<string> judged)
    {
        var truth = new Truth(file["graph"]!);
        foreach (var (claim, (_, _, finding)) in file["claims"]!.AsArray().Zip(certificate.Claims))
        {
            string text = $"{claim!.ToJsonString()} on {file["graph"]!.ToJsonString()}";
            if (finding.Outcome == Outcome.Confirmed && judged.Add(text))
                Assert.True(truth.Holds(claim), $"confirmed {text}");
        }
    }

    public static Rational Number(JsonNode? node) => NumberParser.Parse((string)node!);

    /// <summary>For φ, false means outside the solver's own enclosure.</summary>
    private bool Holds(JsonNode claim)
    {
        string kind = (string)claim["kind"]!;
        if (kind == "noOtherEigenvalue")
            return ListsEveryEigenvalue(claim);

        var value = Number(claim["value"]);
        return kind switch
        {
            "attains" => Attains(QuantityOf(claim), Numbers(claim["vector"]), value),
            "noBetter" => HasNoBetter(QuantityOf(claim), value),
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

    private static Quantity QuantityOf(JsonNode claim) =>
        Enum.Parse<Quantity>((string)claim["quantity"]!, ignoreCase: true);

    private bool Attains(Quantity quantity, Rational[] x, Rational value)
    {
        sbyte[] signs = Array.ConvertAll(x, entry => (sbyte)entry.Sign);
        return x.All(entry => entry == entry.Sign) && TernaryCut.TryOf(graph, quantity, signs)?.Value == value;
    }

    private bool HasNoBetter(Quantity quantity, Rational value)
    {
        if (ExactSolver.Solve(graph, quantity, Work, ExactMethod.Plain) is not { } best)
            return false;
        return quantity == Quantity.Cheeger ? best.Value >= value : best.Value <= value;
    }

    private bool IsDefined(JsonNode claim, out SpectralOperator op)
    {
        op = Enum.Parse<SpectralOperator>((string)claim["operator"]!, ignoreCase: true);
        return op.WhyUndefinedOn(graph) is null;
    }

    private bool ListsEveryEigenvalue(JsonNode claim)
    {
        if (!IsDefined(claim, out var op))
            return false;
        var eigenvalues = Spectrum.Of(graph, op, Work).Eigenvalues.Select(eigenvalue => eigenvalue.Value);
        return !eigenvalues.Except(Numbers(claim["values"])).Any();
    }

    private bool IsEigenpair(JsonNode claim, Rational mu)
    {
        var x = Numbers(claim["vector"]);
        if (!IsDefined(claim, out var op) || Eigenpair.Quotient(graph, op, x) is null)
            return false;
        return Eigenpair.Decide(graph, op, mu, x, Work, EigenpairMethod.Simplex).IsEigenpair;
    }

    // The objective is linear between ternary vectors, so one of them is a minimiser.
    private Rational InnerOptimum(Rational factor, Rational[] linear)
    {
        IEnumerable<sbyte[]> vectors = [[]];
        for (int v = 0; v < graph.VertexCount; v++)
            vectors = vectors.SelectMany(x => new sbyte[][] { [.. x, -1], [.. x, 0], [.. x, 1] });
        return vectors.Min(y =>
        {
            var edgeTerms = factor * graph.Weights.ToTrueScale(CutTally.Of(graph, y).IPlus);
            return linear.Zip(y).Aggregate(edgeTerms, (sum, term) => (sum - (term.First * term.Second)).Reduced());
        });
    }
}
