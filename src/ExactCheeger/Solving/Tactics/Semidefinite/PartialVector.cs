using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

internal static class PartialVector
{
    /// <summary>Marks a vertex that has no side yet.</summary>
    public const sbyte Free = 2;
}

/// <summary>
/// A form without its constant, under a partial vector: the value of the fixed part, and what each vertex would add.
/// </summary>
internal sealed class PartialVector<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly int n;
    private readonly bool[] isBinary;
    private readonly Link[][] links;
    private readonly T[] costAtPlus;
    private readonly T[] costAtMinus;
    private readonly T[] freeShares;

    public PartialVector(Form form)
    {
        n = form.VariableCount;
        isBinary = form.IsBinary;
        costAtPlus = Array.ConvertAll(form.Singles, T.CreateChecked);
        costAtMinus = [.. costAtPlus];
        freeShares = new T[n];
        Sides = [.. Enumerable.Repeat(PartialVector.Free, n)];
        var rows = form.Rough.Graph.Adjacency;
        links = new Link[n][];
        for (int v = 0; v < n; v++)
        {
            links[v] = new Link[rows.NeighboursOf(v).Length];
            for (int k = 0; k < links[v].Length; k++)
            {
                // With s = x², 4·pair = 2(same − opposite)·xᵢxⱼ + 2(same + opposite)·sᵢsⱼ. The last term goes to the
                // diagonal. A binary end has s = 1. Two ternary ends share it by 2sᵢsⱼ ≤ sᵢ + sⱼ if it is negative,
                // and else drop it.
                int other = rows.Neighbour[rows.Start[v] + k];
                var pair = form.Pairs[rows.Edge[rows.Start[v] + k]];
                var (same, opposite) = (T.CreateChecked(pair.Same), T.CreateChecked(pair.Opposite));
                var share = (isBinary[v], isBinary[other]) switch
                {
                    (true, true) => same + opposite,
                    (true, false) => (same + opposite) << 1,
                    (false, true) => T.Zero,
                    (false, false) => T.Min(same + opposite, T.Zero),
                };
                freeShares[other] += share;
                links[v][k] = new(other, same, opposite, share);
            }
        }
    }

    /// <summary>The side of each vertex, or <see cref="PartialVector.Free"/>.</summary>
    public sbyte[] Sides { get; }

    /// <summary>The form with every free vertex at 0.</summary>
    public T Value { get; private set; }

    /// <summary>
    /// Over the free vertices, 4f ≥ 4·Value + Σ Diagonal(i)·xᵢ² + 2Σ Field(i)·xᵢ + Σᵢ Σⱼ Coupling(i, j)·xᵢxⱼ,
    /// with equality when there are no zeros.
    /// </summary>
    public T Diagonal(int vertex) => ((costAtPlus[vertex] + costAtMinus[vertex]) << 1) + freeShares[vertex];

    /// <inheritdoc cref="Diagonal"/>
    public T Field(int vertex) => costAtPlus[vertex] - costAtMinus[vertex];

    public ReadOnlySpan<Link> LinksOf(int vertex) => links[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int vertex, sbyte side)
    {
        sbyte before = Sides[vertex];
        if (before == side)
            return;
        Value += Cost(vertex, side) - Cost(vertex, before);
        Sides[vertex] = side;
        var plus = Change(before, side, 1);
        var minus = Change(before, side, -1);
        var free = Change(before, side, PartialVector.Free);
        foreach (ref readonly var link in LinksOf(vertex))
        {
            costAtPlus[link.Other] += (plus * link.Same) + (minus * link.Opposite);
            costAtMinus[link.Other] += (plus * link.Opposite) + (minus * link.Same);
            freeShares[link.Other] += free * link.Share;
        }
    }

    /// <summary>Moves single vertices of a full vector for as long as that lowers the form.</summary>
    public void Descend()
    {
        // Wide weights allow exponentially long descents, so the passes are limited.
        bool moved = true;
        for (int pass = 0; moved && pass < n; pass++)
        {
            moved = false;
            for (int vertex = 0; vertex < n; vertex++)
            {
                sbyte best = (sbyte)(costAtPlus[vertex] <= costAtMinus[vertex] ? 1 : -1);
                if (!isBinary[vertex] && Cost(vertex, best) > T.Zero)
                    best = 0;
                if (Cost(vertex, best) >= Cost(vertex, Sides[vertex]))
                    continue;
                Set(vertex, best);
                moved = true;
            }
        }
    }

    // 1 if the vertex comes to the side, −1 if it leaves it, and else 0.
    private static T Change(sbyte before, sbyte after, sbyte side) =>
        (after == side ? T.One : T.Zero) - (before == side ? T.One : T.Zero);

    private T Cost(int vertex, sbyte side) => side switch
    {
        1 => costAtPlus[vertex],
        -1 => costAtMinus[vertex],
        _ => T.Zero,
    };

    /// <summary>A pair, seen from one end. While that end is free, the share is on the other's diagonal.</summary>
    public readonly record struct Link(int Other, T Same, T Opposite, T Share)
    {
        public T Coupling => Same - Opposite;
    }
}
