namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// Turns a cycle of faces into the evidence for cₖ ≤ t: a cycle of simplices, each with k ternary vectors of quotient
/// at most t in one cone. Every face gets such a vector from its cone as its apex, and becomes the join of that apex
/// with what its boundary became. That is barycentric subdivision followed by a simplicial map, so it keeps the class.
/// </summary>
internal sealed class SimplicialCycle
{
    private readonly Fan fan;
    private readonly int[] candidates;
    private readonly Dictionary<Cone, (int Apex, Simplex[] Simplices)> images = [];

    private SimplicialCycle(Fan fan, TernaryLevels levels, int level)
    {
        this.fan = fan;

        // Faces that take the first vector of one list share apexes often, and most simplices then collapse. A vector
        // whose cone holds an earlier one is never the first.
        List<int> kept = [];
        var low = levels.PositiveCodes.Where(code => levels[code] <= level);
        foreach (int code in low.OrderBy(code => fan.ConeOf(code).SupportSize))
        {
            if (!kept.Exists(earlier => fan.ConeOf(code).Contains(fan.ConeOf(earlier))))
                kept.AddRange([code, -code]);
        }

        candidates = [.. kept];
    }

    /// <summary>Each simplex as the codes of its vectors. Of two opposite simplices only one is listed.</summary>
    /// <param name="fan">The fan.</param>
    /// <param name="levels">Its vectors.</param>
    /// <param name="birth">Below the level of 1, where every vector has a denominator above 0.</param>
    public static IEnumerable<int[]> Of(Fan fan, TernaryLevels levels, Birth birth)
    {
        var cycle = new SimplicialCycle(fan, levels, birth.Level);
        var simplices = birth.Faces.SelectMany(face => cycle.Image(face).Simplices);
        return Odd(simplices.Select(simplex => simplex.Apex > 0 ? simplex : simplex.Opposite()))
            .Select(simplex => simplex.Vectors().ToArray());
    }

    private static IEnumerable<Simplex> Odd(IEnumerable<Simplex> simplices) =>
        simplices.CountBy(simplex => simplex).Where(each => int.IsOddInteger(each.Value)).Select(each => each.Key);

    // The boundary has larger cones and so earlier apexes. Equal simplices therefore list their vectors alike.
    private (int Apex, Simplex[] Simplices) Image(Cone face)
    {
        if (images.TryGetValue(face, out var known))
            return known;
        int apex = candidates.First(code => face.Contains(fan.ConeOf(code)));
        var boundary = fan.Around(face).Select(Image).ToList();
        var bases = Odd(boundary.Where(image => image.Apex != apex).SelectMany(image => image.Simplices));
        return images[face] = (apex, boundary.Count == 0 ? [new(apex, null)] : [.. bases.Select(Join)]);

        Simplex Join(Simplex simplex) => new(apex, simplex);
    }

    private sealed record Simplex(int Apex, Simplex? Base)
    {
        public Simplex Opposite() => new(-Apex, Base?.Opposite());

        public IEnumerable<int> Vectors() => (Base?.Vectors() ?? []).Prepend(Apex);
    }
}
