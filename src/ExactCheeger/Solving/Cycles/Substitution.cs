namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// Replaces each vertex v by <c>Signs[v]</c> times the vertex <c>Images[v]</c> of a smaller graph. Where the sign is 0,
/// the image means nothing.
/// </summary>
internal sealed record Substitution(int[] Images, sbyte[] Signs, int Count)
{
    /// <summary>A vertex of the larger graph that is from now on known not to be 0.</summary>
    public int? NonZero { get; init; }

    public static Substitution Identity(int count) =>
        new([.. Enumerable.Range(0, count)], [.. Enumerable.Repeat((sbyte)1, count)], count);

    /// <summary>One vertex becomes a factor of −1, 0 or 1 times another. The rest keep their order.</summary>
    public static Substitution Replacing(int count, int vertex, int factor, int source)
    {
        var substitution = Identity(count) with { Count = count - 1 };
        for (int later = vertex + 1; later < count; later++)
            substitution.Images[later]--;
        substitution.Images[vertex] = substitution.Images[source];
        substitution.Signs[vertex] = (sbyte)factor;
        return substitution;
    }

    public Substitution Then(Substitution next)
    {
        var images = new int[Images.Length];
        for (int v = 0; v < images.Length; v++)
            images[v] = Signs[v] == 0 ? 0 : next.Images[Images[v]];
        return new(images, Expand(next.Signs), next.Count);
    }

    /// <summary>The vector on the larger graph that a vector on the smaller one stands for.</summary>
    public sbyte[] Expand(sbyte[] x)
    {
        var expanded = new sbyte[Images.Length];
        for (int v = 0; v < expanded.Length; v++)
            expanded[v] = (sbyte)(Signs[v] == 0 ? 0 : Signs[v] * x[Images[v]]);
        return expanded;
    }
}
