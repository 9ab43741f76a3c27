using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>Claims about the values of cuts. Weights are counted here as integer multiples of their unit.</summary>
internal sealed class CutClaims
{
    /// <summary>Without a proof the checker tries every vector: at these sizes, about five million.</summary>
    public const int MostTernaryVertices = 14, MostBinaryVertices = 22;

    private static readonly string[] Quantities = ["hPlus", "hHatPlus", "hMax", "maxCut", "cheeger"];

    private readonly WeightedGraph graph;
    private readonly ComponentBounds bounds;
    private readonly Action poll;
    private readonly Fraction unit;
    private readonly BigInteger total, negative;
    private readonly BigInteger[] degrees;
    private readonly List<(int Vertex, BigInteger Size, int Sign)>[] earlierNeighbours;

    public CutClaims(WeightedGraph graph, ComponentBounds bounds, Action poll)
    {
        this.graph = graph;
        this.bounds = bounds;
        this.poll = poll;
        unit = graph.Edges.Select(edge => edge.Size).CommonUnit();
        degrees = Array.ConvertAll(graph.Degrees, degree => degree.Units(unit));
        earlierNeighbours = Array.ConvertAll(degrees, _ => new List<(int, BigInteger, int)>());
        foreach (var edge in graph.Edges)
        {
            var size = edge.Size.Units(unit);
            earlierNeighbours[edge.J].Add((edge.I, size, edge.Sign));
            total += size;
            negative += edge.Sign < 0 ? size : 0;
        }
    }

    public Claim Attains(Node node)
    {
        node.AllowOnly("kind", "quantity", "value", "vector");
        string quantity = node["quantity"].OneOf(Quantities);
        var bound = new Bound(quantity, IsUpper: quantity == "cheeger", node["value"].Number);
        var x = node["vector"].Numbers(graph.Order);
        return new($"a cut attains {quantity} {bound.Text}", () => Recount(quantity, bound.Value, x), bound);
    }

    public Claim NoBetter(Node node, bool allowsProofs)
    {
        node.AllowOnly(["kind", "quantity", "value", .. allowsProofs ? ["proofs"] : Array.Empty<string>()]);
        string quantity = node["quantity"].OneOf(Quantities);
        var bound = new Bound(quantity, IsUpper: quantity != "cheeger", node["value"].Number);
        var proofs = ReadProofs(node);
        return new($"{quantity} {bound.Inequality}", () => JudgeNoBetter(quantity, bound.Value, proofs), bound);
    }

    public Action[] ReadProofs(Node claim) =>
        Array.ConvertAll(claim.Optional("proofs")?.Items() ?? [], bounds.ReadProof);

    public Finding JudgeNoBetter(string quantity, Fraction value, Action[] proofs)
    {
        if (IsUndefined(quantity))
            return Finding.Refuted($"the graph has no {quantity}");
        Array.ForEach(proofs, check => check());
        if (quantity == "cheeger" ? value <= ProvenBound(quantity) : value >= ProvenBound(quantity))
            return Finding.Confirmed(proofs.Length > 0 ? "its proof holds" : "follows from what is already proven");
        if (proofs.Length > 0)
            return Finding.Refuted($"its proof only reaches {ProvenBound(quantity)}");

        int most = AllowsZeros(quantity) ? MostTernaryVertices : MostBinaryVertices;
        if (graph.Active.Length > most)
            return Finding.Undecided($"it has no proof, and the checker enumerates only up to {most} vertices");
        return FindBetter(quantity, value, new int[graph.Order], 0, default) is { } better
            ? Finding.Refuted($"a cut attains {better}")
            : Finding.Confirmed("every vector was tried");
    }

    private static bool AllowsZeros(string quantity) => quantity is "hPlus" or "hHatPlus";

    private bool IsUndefined(string quantity) =>
        (quantity != "maxCut" && total.IsZero) || (quantity == "cheeger" && graph.HasNegativeWeight);

    private Finding Recount(string quantity, Fraction value, Fraction[] x)
    {
        if (!x.All(side => side.Abs() == 1 || (side.IsZero && AllowsZeros(quantity))))
            return Finding.Refuted($"the vector has an entry that {quantity} does not admit");
        int[] sides = Array.ConvertAll(x, side => side.Numerator.Sign);
        var sums = graph.Active.Aggregate(default(Sums), (before, v) => Place(before, v, sides)[sides[v] + 1]);
        var (top, bottom) = Value(quantity, sums);
        if (IsUndefined(quantity) || bottom.IsZero)
            return Finding.Refuted($"the vector has no value as {quantity}");
        var actual = new Fraction(top).Over(bottom);
        return actual == value ? Finding.Confirmed("recounted") : Finding.Refuted($"the vector's value is {actual}");
    }

    private Fraction ProvenBound(string quantity) => quantity switch
    {
        "cheeger" => bounds.OfCheeger(),
        "maxCut" => bounds.OfSatisfiedWeight(unit, total) - (negative * unit),
        "hMax" => bounds.OfSatisfiedWeight(unit, total).Over(total * unit),
        _ => bounds.OfTernary(quantity),
    };

    private Fraction? FindBetter(string quantity, Fraction value, int[] x, int placed, Sums sums)
    {
        if (placed == graph.Active.Length)
        {
            var (top, bottom) = Value(quantity, sums);
            var excess = (top * value.Denominator) - (value.Numerator * bottom);
            bool isBetter = !bottom.IsZero && excess.Sign == (quantity == "cheeger" ? -1 : 1);
            return isBetter ? new Fraction(top).Over(bottom) : null;
        }

        poll();
        int vertex = graph.Active[placed];
        var next = Place(sums, vertex, x);
        for (x[vertex] = -1; x[vertex] <= 1; x[vertex] += AllowsZeros(quantity) ? 1 : 2)
        {
            if (FindBetter(quantity, value, x, placed + 1, next[x[vertex] + 1]) is { } better)
                return better;
        }

        return null;
    }

    // The sums with the vertex at −1, at 0 and at +1. An edge is counted when its later end is placed.
    private Sums[] Place(Sums sums, int vertex, int[] x)
    {
        Span<BigInteger> weightAt = [0, 0, 0];
        foreach (var (neighbour, size, sign) in earlierNeighbours[vertex])
            weightAt[(sign * x[neighbour]) + 1] += size;
        var (minus, zero, plus) = (weightAt[0], weightAt[1], weightAt[2]);
        var (iPlus, i, plusVolume, minusVolume) = sums;
        return
        [
            new(iPlus + minus + minus + zero, i + plus + plus + zero, plusVolume, minusVolume + degrees[vertex]),
            new(iPlus + minus + plus, i + minus + plus, plusVolume, minusVolume),
            new(iPlus + plus + plus + zero, i + minus + minus + zero, plusVolume + degrees[vertex], minusVolume),
        ];
    }

    // The definitions. On a ±1 vector, I is twice the weight of the cut positive edges and the uncut negative ones.
    private (BigInteger Top, BigInteger Bottom) Value(string quantity, Sums sums) => quantity switch
    {
        "hHatPlus" => (sums.I, sums.IPlus + sums.I),
        "maxCut" => (((sums.I / 2) - negative) * unit.Numerator, unit.Denominator),
        "cheeger" => (sums.I / 2, BigInteger.Min(sums.PlusVolume, sums.MinusVolume)),
        _ => (sums.PlusVolume + sums.MinusVolume - sums.IPlus, sums.PlusVolume + sums.MinusVolume),
    };

    private readonly record struct Sums(BigInteger IPlus, BigInteger I, BigInteger PlusVolume, BigInteger MinusVolume);
}
