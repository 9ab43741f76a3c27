using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// Replaces each variable v by <c>Signs[v]</c> times the variable <c>Images[v]</c> of a smaller form.
/// </summary>
/// <param name="Images">Where the sign is 0, the image means nothing.</param>
/// <param name="Signs">−1, 0 or 1.</param>
/// <param name="IsBinary">The kind of each variable of the smaller form.</param>
internal sealed record Substitution(int[] Images, sbyte[] Signs, bool[] IsBinary)
{
    public int Count => IsBinary.Length;

    /// <summary>Keeps every variable, with these kinds.</summary>
    public static Substitution Identity(bool[] isBinary) =>
        new([.. Enumerable.Range(0, isBinary.Length)], [.. Enumerable.Repeat((sbyte)1, isBinary.Length)], isBinary);

    /// <summary>
    /// Each variable becomes a factor times its leader. Those that lead themselves with the factor 1 stay, and keep
    /// their order as in the checker. What equals a binary variable is binary too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Substitution ToLeaders(int[] leaders, sbyte[] factors, bool[] isBinary)
    {
        var images = new int[leaders.Length];
        int count = 0;
        for (int v = 0; v < images.Length; v++)
            images[v] = leaders[v] == v && factors[v] != 0 ? count++ : 0;
        var kinds = new bool[count];
        for (int v = 0; v < images.Length; v++)
        {
            if (factors[v] != 0)
                kinds[images[v] = images[leaders[v]]] |= isBinary[v];
        }

        return new(images, factors, kinds);
    }

    /// <summary>One variable becomes a factor of −1, 0 or 1 times another.</summary>
    public static Substitution Replacing(bool[] isBinary, int variable, int factor, int source)
    {
        var (leaders, factors, _) = Identity(isBinary);
        (leaders[variable], factors[variable]) = (source, (sbyte)factor);
        return ToLeaders(leaders, factors, isBinary);
    }

    public Substitution Then(Substitution next)
    {
        var images = new int[Images.Length];
        for (int v = 0; v < images.Length; v++)
            images[v] = Signs[v] == 0 ? 0 : next.Images[Images[v]];
        return new(images, Expand(next.Signs), next.IsBinary);
    }

    /// <summary>The vector of the larger form that a vector of the smaller one stands for.</summary>
    public sbyte[] Expand(sbyte[] x)
    {
        var expanded = new sbyte[Images.Length];
        for (int v = 0; v < expanded.Length; v++)
            expanded[v] = (sbyte)(Signs[v] == 0 ? 0 : Signs[v] * x[Images[v]]);
        return expanded;
    }
}
