using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// A QUBO or Ising model, and claims about its objective. The graph has a vertex for each variable and one more, r.
/// With c(u, v) = 1 for vertices on different sides, a bit is c(i, r) and a spin is 1 − 2c(i, r).
/// </summary>
internal sealed class ModelClaims
{
    private readonly WeightedGraph graph;
    private readonly CutClaims cuts;

    public ModelClaims(Node node, WeightedGraph graph, CutClaims cuts, int version)
    {
        node.AllowOnly(["kind", "sense", "terms", .. version >= 3 ? ["offset"] : Array.Empty<string>()]);
        this.graph = graph;
        this.cuts = cuts;
        IsQubo = node["kind"].OneOf("qubo", "ising") == "qubo";
        Sign = node["sense"].OneOf("min", "max") == "max" ? 1 : -1;
        Count = graph.Order > 0 ? graph.Order - 1 : throw node.Malformed("needs a graph with a vertex");
        Offset = node.Optional("offset")?.Number ?? Fraction.Zero;
        var triples = node["terms"].Items().Select(term => term.Items(3));
        Terms = [.. triples.Select(triple => (triple[0].Index(Count), triple[1].Index(Count), triple[2].Number))];

        // Refuses terms whose sums would outgrow the memory, as the graph's weights are refused.
        _ = Terms.Select(term => term.C).CommonUnit();
    }

    public bool IsQubo { get; }

    /// <summary>The objective times this is maximised.</summary>
    public int Sign { get; }

    public int Count { get; }

    /// <summary>The constant term.</summary>
    public Fraction Offset { get; }

    /// <summary>Each is c·vᵢ·vⱼ, or c·vᵢ if i = j.</summary>
    public (int I, int J, Fraction C)[] Terms { get; }

    private string Objective => IsQubo ? "the QUBO's objective" : "the Ising energy";

    public Claim Attains(Node node)
    {
        node.AllowOnly("kind", "quantity", "value", "vector");
        var bound = new Bound(node["quantity"].OneOf("objective"), IsUpper: Sign < 0, node["value"].Number);
        var v = node["vector"].Numbers(Count);
        return new($"an assignment gives {Objective} {bound.Text}", () => Recount(bound.Value, v), bound);
    }

    public Claim NoBetter(Node node)
    {
        node.AllowOnly("kind", "quantity", "value", "proofs");
        var bound = new Bound(node["quantity"].OneOf("objective"), IsUpper: Sign > 0, node["value"].Number);
        var proofs = cuts.ReadProofs(node);
        return new($"{Objective} {bound.Inequality}", () => JudgeNoBetter(bound.Value, proofs), bound);
    }

    private Finding Recount(Fraction value, Fraction[] v)
    {
        if (!v.All(entry => entry == 1 || entry == (IsQubo ? 0 : -1)))
            return Finding.Refuted($"the vector has an entry that is no {(IsQubo ? "bit" : "spin")}");
        var actual = Offset + Terms.Select(term => term.C * v[term.I] * (term.I == term.J ? 1 : v[term.J])).Sum();
        return actual == value ? Finding.Confirmed("recounted") : Finding.Refuted($"the vector's value is {actual}");
    }

    private Finding JudgeNoBetter(Fraction value, Action[] proofs)
    {
        if (!HasThisGraph())
            return Finding.Refuted("the graph is not that of the model");

        // The terms add up to Sign·cut for bits, and to the sum of the coefficients plus 2·Sign·cut for spins.
        var ofTerms = value - Offset;
        var cut = IsQubo ? Sign * ofTerms : (ofTerms - Terms.Select(term => term.C).Sum()).Over(2 * Sign);
        var finding = cuts.JudgeNoBetter("maxCut", cut, proofs);
        return finding with { Reason = $"in its graph maxCut <= {cut}: {finding.Reason}" };
    }

    // A product of two bits is (c(i, r) + c(j, r) − c(i, j))/2, and one of two spins is 1 − 2c(i, j).
    private bool HasThisGraph()
    {
        var missing = graph.Edges.ToDictionary(edge => (edge.I, edge.J), edge => edge.Sign * edge.Size);
        foreach (var (i, j, c) in Terms)
        {
            var gain = Sign * c;
            if (!IsQubo)
            {
                Account(i, i == j ? Count : j, -gain);
                continue;
            }

            Account(i, Count, gain.Over(2));
            Account(j, Count, gain.Over(2));
            if (i != j)
                Account(i, j, -gain.Over(2));
        }

        return missing.Values.All(weight => weight.IsZero);

        void Account(int u, int v, Fraction weight)
        {
            var pair = (Math.Min(u, v), Math.Max(u, v));
            missing[pair] = missing.GetValueOrDefault(pair, Fraction.Zero) - weight;
        }
    }
}
