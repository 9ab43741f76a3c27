using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// Writes a search's decisions as steps for the checker. Each method takes the vertex behind each entry of the
/// relaxation, the reference first. The checker's variables are those vertices in ascending order.
/// </summary>
internal sealed class BranchingLog(int vertexCount)
{
    // For each vertex, its entry plus 1 or else 0. And for each entry, its variable.
    private readonly int[] entryOf = new int[vertexCount];
    private readonly int[] variableAt = new int[vertexCount + 1];

    public StepWriter Steps { get; } = new();

    /// <summary>The steps written since the last call.</summary>
    public byte[] Take()
    {
        byte[] written = Steps.Written.ToArray();
        Steps.Clear();
        return written;
    }

    public void WriteSupport(ReadOnlySpan<int> entries, ReadOnlySpan<int> twins)
    {
        Number(entries);
        Steps.Begin("support"u8);
        EndWith(twins);
    }

    public void WriteSplit(ReadOnlySpan<int> entries, int side, ReadOnlySpan<int> twins)
    {
        Number(entries);
        Steps.Begin("split"u8);
        Steps.AddSigned(variableAt[0], side);
        EndWith(twins);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteBound(ReadOnlySpan<int> entries, Multipliers accepted, int droppedBits)
    {
        Number(entries);
        int exponent = accepted.UnitExponent + droppedBits;
        var scale = BigInteger.One << Math.Max(0, -exponent);
        Steps.Begin("bound"u8, scale, unit: BigInteger.One << Math.Max(0, exponent));
        Steps.Add(accepted.Triangles.Count);
        foreach (var (triangle, weight, anchor) in accepted.Triangles)
            WriteTriangle(triangle, weight, accepted.Sharing is null ? null : anchor.Side);
        if (accepted.Sharing is null)
            Steps.Add(0);
        else
            WriteShares(accepted, count: entries.Length - (entries[0] == Subtree.NoReference ? 1 : 0));
        foreach (int entry in entryOf)
        {
            if (entry > 0)
                Steps.Add(accepted.Diagonal[entry - 1]);
        }

        Steps.End();
    }

    // Half the weight on each of the other two sides leaves ab + ac + bc + max(sᵢ, sⱼ) for the side i–j.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTriangle(Triangle triangle, long weight, int? anchoredSide)
    {
        ReadOnlySpan<int> signs = [triangle.SignJ, triangle.SignJ * triangle.SignK, triangle.SignK];
        Steps.Add(weight);
        if (anchoredSide is not null)
            Steps.Add(0);
        Steps.Add(3);
        for (int side = 0; side < 3; side++)
        {
            Steps.AddSigned(variableAt[triangle.Ends(side).Item1], signs[side]);
            if (anchoredSide is not null)
                Steps.Add(side == anchoredSide ? 0 : weight / 2);
        }
    }

    // What a triangle has not anchored turns its max(sᵢ, sⱼ) into 1, unless entry 0 has done so.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteShares(Multipliers accepted, int count)
    {
        var unanchored = accepted.Triangles.FindAll(each =>
            each.Weight > each.Anchor.Amount && (each.Triangle.I > 0 || each.Anchor.Side == 1));
        Steps.Add(unanchored.Count + accepted.Sharing!.Shares.Count);
        foreach (var (triangle, weight, anchor) in unanchored)
        {
            var (i, j) = triangle.Ends(anchor.Side);
            Steps.Add(weight - anchor.Amount);
            Steps.Add(count + variableAt[i]);
            Steps.Add(variableAt[j]);
        }

        foreach (var (from, to, amount) in accepted.Sharing.Shares)
        {
            Steps.Add(amount);
            Steps.Add(variableAt[from]);
            Steps.Add(variableAt[to]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number(ReadOnlySpan<int> entries)
    {
        Array.Clear(entryOf);
        for (int entry = entries[0] == Subtree.NoReference ? 1 : 0; entry < entries.Length; entry++)
            entryOf[entries[entry]] = entry + 1;
        int variable = 0;
        foreach (int entry in entryOf)
        {
            if (entry > 0)
                variableAt[entry - 1] = variable++;
        }
    }

    private void EndWith(ReadOnlySpan<int> vertices)
    {
        foreach (int vertex in vertices)
            Steps.Add(variableAt[entryOf[vertex] - 1]);
        Steps.End();
    }
}
