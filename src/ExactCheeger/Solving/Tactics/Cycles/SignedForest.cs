using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>Union–find in which each vertex knows its side relative to its root, the least of its tree.</summary>
internal sealed class SignedForest(int vertexCount)
{
    private readonly int[] parents = [.. Enumerable.Range(0, vertexCount)];
    private readonly sbyte[] signs = [.. Enumerable.Repeat((sbyte)1, vertexCount)];

    public int TreeCount { get; private set; } = vertexCount;

    /// <summary>Decides that x[u]·x[v] is this product, unless they are in one tree already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(int u, int v, int product)
    {
        var (uRoot, uSign) = Find(u);
        var (vRoot, vSign) = Find(v);
        if (uRoot == vRoot)
            return;
        parents[Math.Max(uRoot, vRoot)] = Math.Min(uRoot, vRoot);
        signs[Math.Max(uRoot, vRoot)] = (sbyte)(uSign * vSign * product);
        TreeCount--;
    }

    /// <summary>Each tree becomes one variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Substitution ToSubstitution(bool[] isBinary)
    {
        var (roots, factors) = (new int[parents.Length], new sbyte[parents.Length]);
        for (int v = 0; v < parents.Length; v++)
        {
            (roots[v], int sign) = Find(v);
            factors[v] = (sbyte)sign;
        }

        return Substitution.ToLeaders(roots, factors, isBinary);
    }

    // With path halving. A root's own sign is 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Root, int Sign) Find(int vertex)
    {
        int sign = 1;
        for (; parents[vertex] != vertex; vertex = parents[vertex])
        {
            signs[vertex] *= signs[parents[vertex]];
            parents[vertex] = parents[parents[vertex]];
            sign *= signs[vertex];
        }

        return (vertex, sign);
    }
}
