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
        foreach (var (triangle, weight) in accepted.Triangles)
        {
            Steps.Add(weight);
            Steps.Add(3);
            Steps.AddSigned(variableAt[triangle.I], triangle.SignJ);
            Steps.AddSigned(variableAt[triangle.J], triangle.SignJ * triangle.SignK);
            Steps.AddSigned(variableAt[triangle.K], triangle.SignK);
        }

        Steps.Add(0);
        foreach (int entry in entryOf)
        {
            if (entry > 0)
                Steps.Add(accepted.Diagonal[entry - 1]);
        }

        Steps.End();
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
