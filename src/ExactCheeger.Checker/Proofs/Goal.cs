using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Checker;

/// <summary>
/// The statement that a form is never negative. It is kept as an earlier form and a substitution, so that a split
/// costs time for each variable but not for each pair.
/// </summary>
/// <param name="Origin">The earlier form.</param>
/// <param name="Literals">What stands for each of its variables: 0, or ±(v + 1) for ± the goal's variable v.</param>
/// <param name="IsTernary">The kind of each of the goal's variables.</param>
internal sealed record Goal<T>(Form<T> Origin, int[] Literals, bool[] IsTernary)
    where T : struct, IBinaryInteger<T>
{
    public int Count => IsTernary.Length;

    public static Goal<T> Of(Form<T> form) => new(form, [.. Enumerable.Range(1, form.Count)], form.IsTernary);

    /// <summary>The goal's own form, times a scale and in any type of integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Form<TWide> Expand<TWide>(TWide scale)
        where TWide : struct, IBinaryInteger<TWide>
    {
        int mostPairs = (int)Math.Min(Origin.Pairs.Length, (long)Count * Count / 2);
        var form = new Form<TWide>(IsTernary, mostPairs) { Constant = Scaled(Origin.Constant) };
        for (int v = 0; v < Literals.Length; v++)
        {
            if (Literals[v] != 0)
                form.AddSingle(Math.Abs(Literals[v]) - 1, Scaled(Origin.Singles[v]));
        }

        foreach (var pair in Origin.Pairs)
        {
            var (u, v) = (Literals[pair.U], Literals[pair.V]);
            if (u == 0 || v == 0)
                continue;
            var (same, opposite) = (u < 0) == (v < 0) ? (pair.Same, pair.Opposite) : (pair.Opposite, pair.Same);
            form.AddPair(Math.Abs(u) - 1, Math.Abs(v) - 1, Scaled(same), Scaled(opposite));
        }

        return form;

        TWide Scaled(T cost) => TWide.CreateChecked(cost) * scale;
    }

    /// <summary>Replaces each variable given by a factor of −1, 0 or 1 times a variable that stays.</summary>
    public Goal<T> Substitute(ReadOnlySpan<(int Variable, int Factor, int Source)> replacements)
    {
        var isReplaced = new bool[Count];
        foreach (var replacement in replacements)
            isReplaced[replacement.Variable] = true;

        // The variables that stay keep their order.
        var image = new int[Count];
        var kinds = new List<bool>(Count);
        for (int v = 0; v < Count; v++)
        {
            if (isReplaced[v])
                continue;
            kinds.Add(IsTernary[v]);
            image[v] = kinds.Count;
        }

        foreach (var (variable, factor, source) in replacements)
        {
            // What equals a binary variable is not 0 either.
            image[variable] = factor * image[source];
            if (factor != 0)
                kinds[image[source] - 1] &= IsTernary[variable];
        }

        var literals = Array.ConvertAll(Literals, old => old == 0 ? 0 : Math.Sign(old) * image[Math.Abs(old) - 1]);
        return new(Origin, literals, [.. kinds]);
    }

    /// <summary>The origin's variable that a variable is, or null if others were replaced by it.</summary>
    public int? Unchanged(int variable)
    {
        var literals = Literals.AsSpan();
        bool isAlone = literals.Count(variable + 1) == 1 && !literals.Contains(-variable - 1);
        return isAlone ? literals.IndexOf(variable + 1) : null;
    }
}
