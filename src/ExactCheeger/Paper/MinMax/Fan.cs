namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// The cones on which a quotient's denominator Σ c·|f(x)| is linear: each has one sign for every form f. The forms
/// are the entries xᵢ for ‖x‖. For Δ̂₁⁺ they are those of I, since its quotient rises and falls with I⁺/I.
/// The cones are the faces of a polytope, the denominator's subdifferential at 0, and larger cones are smaller faces.
/// </summary>
internal sealed class Fan
{
    private readonly Cone[] cones;
    private readonly Dictionary<ulong, Cone[]> directions = [];

    /// <param name="graph">It has at most 64 edges, a bit for each.</param>
    /// <param name="op">The operator.</param>
    /// <param name="levels">Its vectors.</param>
    public Fan(Graph graph, SpectralOperator op, TernaryLevels levels)
    {
        cones = [.. levels.PositiveCodes.Select(code => Signs(Forms(TernaryLevels.Vector(code, levels.Order))))];
        directions[0] = Minimal(cones.SelectMany(cone => new[] { cone, cone.Opposite }));

        IEnumerable<int> Forms(sbyte[] x) => op == SpectralOperator.Modified
            ? graph.Tails.Select((tail, e) => x[tail] - (graph.Weights.Sign(e) * x[graph.Heads[e]]))
            : x.Select(entry => (int)entry);
    }

    /// <summary>The smallest cones on which the denominator is not 0.</summary>
    public IEnumerable<Cone> Rays => directions[0];

    /// <summary>The smallest cone that holds a ternary vector.</summary>
    public Cone ConeOf(int code) => code > 0 ? cones[code - 1] : cones[-code - 1].Opposite;

    /// <summary>The cones of one more dimension around this one. In the polytope they are its boundary.</summary>
    public IEnumerable<Cone> Around(Cone cone)
    {
        // They differ from it in the forms that are 0 on it, by a ray of the fan of those forms alone.
        if (!directions.TryGetValue(cone.Support, out var rays))
            directions[cone.Support] = rays = Minimal(Rays.Select(ray => ray.Without(cone.Support)));
        return rays.Select(cone.Toward);
    }

    private static Cone Signs(IEnumerable<int> forms)
    {
        ulong positive = 0;
        ulong negative = 0;
        foreach (var (index, value) in forms.Index())
        {
            positive |= value > 0 ? 1UL << index : 0;
            negative |= value < 0 ? 1UL << index : 0;
        }

        return new(positive, negative);
    }

    private static Cone[] Minimal(IEnumerable<Cone> cones)
    {
        List<Cone> minimal = [];
        foreach (var cone in cones.Where(cone => cone.Support != 0).Distinct().OrderBy(cone => cone.SupportSize))
        {
            if (!minimal.Exists(cone.Contains))
                minimal.Add(cone);
        }

        return [.. minimal];
    }
}
