using Fractions;

namespace ExactCheeger.Checker;

/// <summary>An edge of weight w, as |w| and sign(w).</summary>
internal readonly record struct Edge(int I, int J, Fraction Size, int Sign);

/// <summary>The graph that a certificate is about.</summary>
internal sealed class WeightedGraph
{
    public WeightedGraph(Node node)
    {
        node.AllowOnly("name", "vertices", "edges");
        Name = node["name"].Text;
        Labels = Array.ConvertAll(node["vertices"].Items(), label => label.Text);
        Degrees = Array.ConvertAll(Labels, _ => Fraction.Zero);
        var pairs = new HashSet<(int, int)>();
        Edges = Array.ConvertAll(node["edges"].Items(), edge =>
        {
            var fields = edge.Items(3);
            var (i, j, weight) = (fields[0].Index(Order), fields[1].Index(Order), fields[2].Number);
            if (i >= j)
                throw edge.Malformed("must name its smaller vertex first");
            if (weight.IsZero || !pairs.Add((i, j)))
                throw edge.Malformed(weight.IsZero ? "has weight 0" : "repeats an edge");
            Degrees[i] += weight.Abs();
            Degrees[j] += weight.Abs();
            return new Edge(i, j, weight.Abs(), weight.Numerator.Sign);
        });
        Active = [.. Enumerable.Range(0, Order).Where(vertex => Degrees[vertex].IsPositive)];
        HasNegativeWeight = Edges.Any(edge => edge.Sign < 0);
    }

    private WeightedGraph(WeightedGraph whole)
    {
        Name = whole.Name;
        Labels = Array.ConvertAll(whole.Active, vertex => whole.Labels[vertex]);
        Degrees = Array.ConvertAll(whole.Active, vertex => whole.Degrees[vertex]);
        Edges = Array.ConvertAll(whole.Edges, edge => edge with { I = Place(edge.I), J = Place(edge.J) });
        Active = [.. Enumerable.Range(0, Order)];
        HasNegativeWeight = whole.HasNegativeWeight;

        int Place(int vertex) => Array.BinarySearch(whole.Active, vertex);
    }

    public string Name { get; }

    public string[] Labels { get; }

    public Edge[] Edges { get; }

    /// <summary>dᵢ = Σⱼ|wᵢⱼ|.</summary>
    public Fraction[] Degrees { get; }

    /// <summary>The vertices that have an edge. No value depends on the others.</summary>
    public int[] Active { get; }

    /// <summary>The graph on those vertices alone, in their order.</summary>
    public WeightedGraph ActivePart => field ??= Active.Length == Order ? this : new(this);

    public int Order => Degrees.Length;

    public Fraction Volume => Degrees.Sum();

    public bool HasNegativeWeight { get; }
}
