using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactCheeger.Checker;

/// <summary>What two variables cost when neither is 0: one amount if they are equal, and another if not.</summary>
internal record struct Pair<T>(int U, int V, T Same, T Opposite);

/// <summary>
/// An integer function of variables that are each ternary (−1, 0 or 1) or binary (±1): a constant, a cost for each
/// variable that is not 0, and the costs of pairs. What a binary variable always costs is moved to the other terms, so
/// equal functions have equal terms.
/// </summary>
internal sealed class Form<T>(bool[] isTernary, int expectedPairs = 0)
    where T : struct, IBinaryInteger<T>
{
    private const int MostDenseVariables = 512;

    // The place of each pair in the list, counted from 1: in a triangular array where that is small.
    private readonly int[]? densePlaces =
        isTernary.Length <= MostDenseVariables ? new int[isTernary.Length * isTernary.Length / 2] : null;

    private readonly Dictionary<long, int> sparsePlaces = [];

    private Pair<T>[] pairs = GC.AllocateUninitializedArray<Pair<T>>(expectedPairs + 1);
    private int pairCount;

    // Made when twins are first looked for, and dropped when a pair is added.
    private ILookup<int, int>? neighbours;

    public bool[] IsTernary => isTernary;

    public int Count => isTernary.Length;

    public T Constant { get; set; }

    public T[] Singles { get; } = new T[isTernary.Length];

    public ReadOnlySpan<Pair<T>> Pairs => pairs.AsSpan(0, pairCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSingle(int variable, T cost)
    {
        if (isTernary[variable])
            Singles[variable] += cost;
        else
            Constant += cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPair(int u, int v, T same, T opposite)
    {
        if (u == v || !isTernary[u] || !isTernary[v])
        {
            AddSingle(isTernary[u] ? u : v, same);
            (same, opposite) = (T.Zero, opposite - same);
        }

        if (u == v)
            return;
        ref int place = ref densePlaces is null
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(sparsePlaces, Key(u, v), out _)
            : ref densePlaces[Key(u, v)];
        if (place == 0)
        {
            if (pairCount == pairs.Length)
                Array.Resize(ref pairs, 2 * pairCount);
            pairs[pairCount] = new(u, v, same, opposite);
            place = ++pairCount;
            neighbours = null;
            return;
        }

        ref var pair = ref pairs[place - 1];
        pair.Same += same;
        pair.Opposite += opposite;
    }

    public (T Same, T Opposite) Between(int u, int v)
    {
        int place = densePlaces?[Key(u, v)] ?? sparsePlaces.GetValueOrDefault(Key(u, v));
        return place == 0 ? default : (pairs[place - 1].Same, pairs[place - 1].Opposite);
    }

    /// <summary>Whether exchanging the values of two variables never changes the form.</summary>
    public bool AreTwins(int u, int v)
    {
        neighbours ??= pairs.Take(pairCount)
            .SelectMany(pair => new[] { (pair.U, pair.V), (U: pair.V, V: pair.U) })
            .ToLookup(ends => ends.U, ends => ends.V);
        var others = neighbours[u].Concat(neighbours[v]).Where(other => other != u && other != v);
        return isTernary[u] == isTernary[v] && Singles[u] == Singles[v]
            && others.All(other => Between(u, other) == Between(v, other));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Key(int u, int v) => u > v ? (((long)u * (u - 1)) >> 1) + v : (((long)v * (v - 1)) >> 1) + u;
}
