using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// Claims about the 1-Laplacians. Each eigenproblem is a list of terms c·|f(x)| with linear f, and (μ, x) is an
/// eigenpair when ‖x‖ > 0 and each term has a z in Sgn(f(x)) such that Σ c·z·f is the zero form.
/// </summary>
internal sealed class EigenClaims(WeightedGraph graph, Action poll)
{
    public const int MostSpectrumVertices = 10;

    private static readonly string[] Operators = ["signless", "modified", "laplacian"];

    public Claim Eigenpair(Node node)
    {
        node.AllowOnly("kind", "operator", "value", "vector", "subgradients");
        var (op, mu, x) = ReadPair(node);
        int secondTerms = op == "modified" ? graph.Edges.Length : graph.Order;
        var z = node["subgradients"].Numbers(graph.Edges.Length + secondTerms);
        return new($"{mu} and its vector are an eigenpair of the {op} operator", () =>
        {
            if (IsUndefined(op) || Quotient(op, x) is null)
                return Finding.Refuted("the operator is undefined on this graph, or the vector has norm 0");
            var terms = Terms(op, mu);
            if (!terms.Zip(z).All(each => IsInSgn(each.Second, each.First.At(x))))
                return Finding.Refuted("a subgradient is outside its range");
            return Combine(terms, z).All(sum => sum.IsZero)
                ? Finding.Confirmed("the subgradients solve the equation of every vertex")
                : Finding.Refuted("the subgradients miss the equation of a vertex");
        });
    }

    public Claim NotEigenpair(Node node)
    {
        node.AllowOnly("kind", "operator", "value", "vector", "farkas");
        var (op, mu, x) = ReadPair(node);
        var y = node["farkas"].Numbers(graph.Order);
        return new($"{mu} and its vector are no eigenpair of the {op} operator", () =>
        {
            if (IsUndefined(op))
                return Finding.Refuted("the operator is undefined on this graph");
            return Separates(Terms(op, mu), x, y)
                ? Finding.Confirmed("the Farkas vector rules out every choice of subgradients")
                : Finding.Refuted("the Farkas vector does not rule out every choice of subgradients");
        });
    }

    /// <summary>
    /// Every eigenvalue is the quotient of a ternary eigenvector (Lemma 2.2). A vector that is no eigenvector has a
    /// ternary Farkas vector too, because the test is linear on the cones between the planes yᵢ = ±yⱼ and yᵢ = 0, and
    /// ternary vectors span those.
    /// </summary>
    public Claim NoOtherEigenvalue(Node node)
    {
        node.AllowOnly("kind", "operator", "values");
        string op = node["operator"].OneOf(Operators);
        var values = node["values"].Numbers();
        return new($"the {op} operator has no eigenvalue outside {{{string.Join(", ", values)}}}", () =>
        {
            if (IsUndefined(op))
                return Finding.Refuted("the operator is undefined on this graph");
            int order = graph.Active.Length;
            if (order > MostSpectrumVertices)
                return Finding.Undecided($"the checker searches up to {MostSpectrumVertices} vertices, not {order}");
            return new EigenClaims(graph.ActivePart, poll).EigenvalueOutside(op, values) is { } other
                ? Finding.Refuted($"{other} is an eigenvalue")
                : Finding.Confirmed("every ternary vector was tried");
        });
    }

    /// <summary>One IP step: the least of factor·I⁺(y) − ⟨linear, y⟩ over the cube ‖y‖∞ ≤ 1.</summary>
    public Claim InnerOptimum(Node node)
    {
        node.AllowOnly("kind", "factor", "linear", "value", "vector", "dual");
        var factor = node["factor"].Number;
        var linear = node["linear"].Numbers(graph.Order);
        var value = node["value"].Number;
        var y = node["vector"].Numbers(graph.Order);
        var z = node["dual"].Numbers(graph.Edges.Length);
        return new($"the given inner problem has the optimum {value}", () =>
        {
            if (factor < 0 || y.Concat(z).Any(entry => entry.Abs() > 1))
                return Finding.Refuted("the factor is negative, or the vector or the dual is outside the cube");
            Term[] terms = [.. EdgeTerms(factor, 1)];
            var primal = Total(terms, y) - linear.Zip(y, (a, b) => a * b).Sum();

            // |f| ≥ z·f makes the objective at least a linear form, whose least value on the cube is minus its ℓ₁ norm.
            var dual = -Combine(terms, z).Zip(linear, (a, b) => (a - b).Abs()).Sum();
            return primal == value && dual == value
                ? Finding.Confirmed("the vector attains it, and the dual rules out less")
                : Finding.Refuted($"the vector gives {primal} and the dual {dual}");
        });
    }

    private static Fraction Total(IEnumerable<Term> terms, Fraction[] x) =>
        terms.Select(term => term.C * term.At(x).Abs()).Sum();

    private static bool IsInSgn(Fraction z, Fraction value) => value.IsZero ? z.Abs() <= 1 : z == value.Numerator.Sign;

    // Whether Σ c·z·f(y) is positive for every admissible z, where an eigenpair needs it to be 0 for one.
    private static bool Separates(Term[] terms, Fraction[] x, Fraction[] y) => terms
        .Where(term => !term.At(y).IsZero)
        .Select(term => term.At(x).IsZero
            ? -(term.C * term.At(y)).Abs()
            : term.C * term.At(x).Numerator.Sign * term.At(y))
        .Sum().IsPositive;

    private (string Operator, Fraction Mu, Fraction[] X) ReadPair(Node node) =>
        (node["operator"].OneOf(Operators), node["value"].Number, node["vector"].Numbers(graph.Order));

    private Fraction? EigenvalueOutside(string op, Fraction[] values)
    {
        var vectors = TernaryVectors();
        foreach (var x in vectors)
        {
            poll();
            var mu = Quotient(op, x);
            if (mu is null || values.Contains(mu.Value))
                continue;
            var terms = Terms(op, mu.Value);
            if (!vectors.Exists(y => Separates(terms, x, y)))
                return mu;
        }

        return null;
    }

    private bool IsUndefined(string op) => op == "laplacian" && graph.HasNegativeWeight;

    private Term[] Terms(string op, Fraction mu) => op switch
    {
        "signless" => [.. EdgeTerms(1, 1), .. VertexTerms(-mu)],
        "modified" => [.. EdgeTerms(1 - mu, 1), .. EdgeTerms(-mu, -1)],
        _ => [.. EdgeTerms(1, -1), .. VertexTerms(-mu)],
    };

    // The terms of factor·I⁺ for sigma = 1, and of factor·I for sigma = −1.
    private IEnumerable<Term> EdgeTerms(Fraction factor, int sigma)
    {
        // A long factor makes every term as long: up to three for each edge, and as many in their sums.
        Resources.RequireMemory(6L * graph.Edges.Length, factor.Bytes());
        return graph.Edges.Select(edge => new Term(factor * edge.Size, edge.I, edge.J, sigma * edge.Sign));
    }

    // The terms of factor·‖x‖.
    private IEnumerable<Term> VertexTerms(Fraction factor)
    {
        Resources.RequireMemory(2L * graph.Active.Length, factor.Bytes());
        return graph.Degrees.Select((degree, i) => new Term(factor * degree, i, i, 0));
    }

    // The only μ that can go with x; null when ‖x‖ = 0, which is when I⁺ + I = 0 too.
    private Fraction? Quotient(string op, Fraction[] x)
    {
        var top = Total(EdgeTerms(1, op == "laplacian" ? -1 : 1), x);
        var bottom = op == "modified" ? top + Total(EdgeTerms(1, -1), x) : Total(VertexTerms(1), x);
        return bottom.IsZero ? null : top.Over(bottom);
    }

    // The coefficients of the form Σ c·z·f.
    private Fraction[] Combine(Term[] terms, Fraction[] z)
    {
        var form = Array.ConvertAll(graph.Degrees, _ => Fraction.Zero);
        foreach (var (term, choice) in terms.Zip(z))
        {
            form[term.I] += term.C * choice;
            form[term.J] += term.C * choice * term.Sign;
        }

        return form;
    }

    // Small supports come first, since one of them is nearly always a Farkas vector.
    private List<Fraction[]> TernaryVectors()
    {
        List<Fraction[]> vectors = [Array.ConvertAll(graph.Degrees, _ => Fraction.Zero)];
        foreach (int vertex in graph.Active)
            vectors = [.. vectors.SelectMany(x => Enumerable.Range(-1, 3).Select(side => With(x, vertex, side)))];
        return [.. vectors.OrderBy(x => x.Count(side => !side.IsZero))];

        static Fraction[] With(Fraction[] x, int vertex, int side) => [.. x[..vertex], side, .. x[(vertex + 1)..]];
    }

    /// <summary>The coefficient c and the form f(x) = x[I] + Sign·x[J].</summary>
    private readonly record struct Term(Fraction C, int I, int J, int Sign)
    {
        public Fraction At(Fraction[] x) => x[I] + (Sign * x[J]);
    }
}
