using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Branching;

internal static class PartialVector
{
    /// <summary>Marks a vertex that has no side yet.</summary>
    public const sbyte Free = 2;
}

/// <summary>A form under a partial vector: the value of the fixed part, and what each vertex would add to it.</summary>
internal sealed class PartialVector<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly int n;
    private readonly Link[][] links;
    private readonly T[] costAtPlus;
    private readonly T[] costAtMinus;
    private readonly T[] freeShares;

    public PartialVector(PairForm<T> form)
    {
        n = form.VertexCount;
        AllowsZeros = form.AllowsZeros;
        Value = form.Constant;
        costAtPlus = [.. form.Singles];
        costAtMinus = [.. form.Singles];
        freeShares = new T[n];
        Sides = [.. Enumerable.Repeat(PartialVector.Free, n)];
        var merged = form.ToMatrix();
        links = new Link[n][];
        var row = new List<Link>();
        for (int v = 0; v < n; v++, row.Clear())
        {
            for (int other = 0; other < n; other++)
            {
                // With s = x², 4·pair = 2(same − opposite)·xᵢxⱼ + 2(same + opposite)·sᵢsⱼ. The last term is shared
                // between the two vertices by 2sᵢsⱼ ≤ sᵢ + sⱼ if it is negative, and else dropped. Without zeros the
                // sharing is an identity.
                var (same, opposite) = merged[(v * n) + other];
                var share = AllowsZeros ? T.Min(same + opposite, T.Zero) : same + opposite;
                freeShares[v] += share;
                if (!T.IsZero(same) || !T.IsZero(opposite))
                    row.Add(new(other, same, opposite, share));
            }

            links[v] = [.. row];
        }
    }

    public bool AllowsZeros { get; }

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
                if (AllowsZeros && Cost(vertex, best) > T.Zero)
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

    public readonly record struct Link(int Other, T Same, T Opposite, T Share)
    {
        public T Coupling => Same - Opposite;
    }
}
