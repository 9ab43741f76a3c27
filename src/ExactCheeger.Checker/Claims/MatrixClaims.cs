using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// Claims about the Laplacian matrix L = D − A, for which xᵀLx = Σ|w|·(xᵢ − s·xⱼ)². λₙ is the least t that makes
/// t·D − L positive semidefinite, and φ is the least Σyᵢ/vol(V) over the y that make Diag(y) − L so.
/// </summary>
internal sealed class MatrixClaims(WeightedGraph graph, Resources resources)
{
    public const int MostVertices = SymmetricMatrix<BigInteger>.MostEliminatedRows;

    /// <summary>The least upper bound on λₙ confirmed so far. Half of it bounds h⁺ and ĥ⁺ (Theorem 1.1).</summary>
    public Fraction ProvenLambdaMax { get; private set; } = 2;

    /// <summary>Likewise for φ, which is at most λₙ. Half of it bounds h_max.</summary>
    public Fraction ProvenPhi { get; private set; } = 2;

    private Finding TooLarge =>
        Finding.Undecided($"the checker eliminates up to {MostVertices} vertices, not {graph.Active.Length}");

    public Claim LambdaMaxAtLeast(Node node)
    {
        node.AllowOnly("kind", "value", "vector");
        var value = node["value"].Number;
        var x = node.Optional("vector")?.Numbers(graph.Order);
        return OnEdges(Bound.AtLeast("lambdaMax", value), () =>
        {
            if (x is null && graph.Active.Length > MostVertices)
                return TooLarge;
            if (x is null)
            {
                return Slack(Times(value)).Classify(resources.Poll) == Definiteness.Definite
                    ? Finding.Refuted("t*D - L is positive definite")
                    : Finding.Confirmed("t*D - L is not positive definite");
            }

            var norm = graph.Degrees.Zip(x, (degree, entry) => degree * entry * entry).Sum();
            return norm.IsPositive && norm - (2 * Agreement((i, j) => x[i] * x[j])) >= value * norm
                ? Finding.Confirmed("the vector's Rayleigh quotient reaches it")
                : Finding.Refuted("the vector's Rayleigh quotient does not reach it");
        });
    }

    public Claim LambdaMaxAtMost(Node node)
    {
        node.AllowOnly("kind", "value");
        var value = node["value"].Number;
        return OnEdges(Bound.AtMost("lambdaMax", value), () =>
        {
            if (value >= ProvenLambdaMax)
                return Finding.Confirmed("it is at least 2, or at least an earlier bound");
            var finding = JudgeSlack(Times(value), "t*D - L");
            if (finding.Outcome == Outcome.Confirmed)
                (ProvenLambdaMax, ProvenPhi) = (value, ProvenPhi.Min(value));
            return finding;
        });
    }

    /// <summary>
    /// Xᵢⱼ = Σₖ scaleₖ·rowᵢₖ·rowⱼₖ is semidefinite. With its diagonal raised to 1, ⟨L, X⟩/vol(V) is at most φ.
    /// </summary>
    public Claim PhiAtLeast(Node node)
    {
        node.AllowOnly("kind", "value", "scales", "rows");
        var value = node["value"].Number;
        var scales = node["scales"].Numbers();
        var rows = Array.ConvertAll(node["rows"].Items(graph.Order), row => row.Numbers(scales.Length));
        var unit = scales.CommonUnit();
        var multiples = Array.ConvertAll(scales, scale => scale.Over(unit));
        return OnEdges(Bound.AtLeast("phi", value), () =>
        {
            if (scales.Any(scale => scale < 0) || graph.Active.Any(vertex => Entry(vertex, vertex) > 1))
                return Finding.Refuted("a scale is negative, or a row is longer than 1");
            return 1 - (2 * Agreement(Entry)).Over(graph.Volume) >= value
                ? Finding.Confirmed("the rows reach it in the semidefinite program")
                : Finding.Refuted("the rows do not reach it in the semidefinite program");
        });

        // Sums of integers need no reducing, so the scales' unit comes last.
        Fraction Entry(int i, int j)
        {
            resources.Poll();
            return multiples.Select((multiple, k) => rows[i][k] * rows[j][k] * multiple).Sum() * unit;
        }
    }

    public Claim PhiAtMost(Node node)
    {
        node.AllowOnly("kind", "value", "diagonal");
        var value = node["value"].Number;
        var y = node["diagonal"].Numbers(graph.Order);
        return OnEdges(Bound.AtMost("phi", value), () =>
        {
            if (value >= ProvenPhi)
                return Finding.Confirmed("it is at least 2, or at least an earlier bound");
            if (graph.Active.Select(vertex => y[vertex]).Sum() > value * graph.Volume)
                return Finding.Refuted("the diagonal sums to more than the value times the volume");
            var finding = JudgeSlack(y, "Diag(y) - L");
            if (finding.Outcome == Outcome.Confirmed)
                ProvenPhi = value;
            return finding;
        });
    }

    private Claim OnEdges(Bound bound, Func<Finding> judge) => new(
        $"{bound.Quantity} {bound.Inequality}",
        graph.Edges.Length > 0 ? judge : () => Finding.Refuted("a graph without edges has no such number"),
        bound);

    // Σ wᵢⱼ·Xᵢⱼ over the edges.
    private Fraction Agreement(Func<int, int, Fraction> x) =>
        graph.Edges.Select(edge => edge.Size * edge.Sign * x(edge.I, edge.J)).Sum();

    private Fraction[] Times(Fraction t)
    {
        // Slack makes two more numbers of each.
        Resources.RequireMemory(3L * graph.Active.Length, t.Bytes());
        return Array.ConvertAll(graph.Degrees, degree => t * degree);
    }

    private Finding JudgeSlack(Fraction[] y, string name) => Slack(y).IsSemidefinite(resources) switch
    {
        true => Finding.Confirmed($"{name} is positive semidefinite"),
        false => Finding.Refuted($"{name} is not positive semidefinite"),
        null => Finding.Undecided($"no factor was found for {name}, and {TooLarge.Reason}"),
    };

    // Diag(y) − L on the vertices with an edge, scaled to integers.
    private SymmetricMatrix<BigInteger> Slack(Fraction[] y)
    {
        var diagonal = Array.ConvertAll(graph.Active, vertex => y[vertex] - graph.Degrees[vertex]);
        var unit = diagonal.Concat(graph.Edges.Select(edge => edge.Size)).CommonUnit();
        return new(
            Array.ConvertAll(diagonal, entry => entry.Units(unit)),
            [.. graph.Edges.Select(e => new Entry<BigInteger>(Row(e.I), Row(e.J), e.Sign * e.Size.Units(unit)))]);

        int Row(int vertex) => Array.BinarySearch(graph.Active, vertex);
    }
}
