using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// Writes a search's decisions as steps for the checker. Each method takes the vertex behind each entry of the
/// relaxation, the reference first. The checker's variables are those vertices in ascending order.
/// </summary>
internal sealed class BranchingLog(int vertexCount)
{
    // For each vertex, its entry plus 1 or else 0. And for each entry, its variable.
    private readonly int[] entryOf = new int[vertexCount];
    private readonly int[] variableAt = new int[vertexCount + 1];
    private readonly Dual dual = Dual.Termwise;

    public void WriteSupport(StepWriter steps, ReadOnlySpan<int> entries, ReadOnlySpan<int> twins) =>
        steps.Write("support"u8, Variables(entries, twins, stackalloc int[twins.Length]));

    public void WriteSplit(StepWriter steps, ReadOnlySpan<int> entries, int side, ReadOnlySpan<int> twins)
    {
        var variables = Variables(entries, twins, stackalloc int[twins.Length]);
        steps.WriteSplit(variableAt[0], side, variables);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteBound(StepWriter steps, ReadOnlySpan<int> entries, Multipliers accepted, int droppedBits)
    {
        Number(entries);
        dual.Reset(accepted.UnitExponent + droppedBits);
        foreach (var (triangle, weight, anchor) in accepted.Triangles)
            AddTriangle(triangle, weight, accepted.Sharing is null ? null : anchor.Side);
        if (accepted.Sharing is not null)
            AddShares(accepted, count: entries.Length - (entries[0] == Subtree.NoReference ? 1 : 0));
        foreach (int entry in entryOf)
        {
            if (entry > 0)
                dual.AddToDiagonal(accepted.Diagonal[entry - 1]);
        }

        dual.WriteBound(steps);
    }

    // Half the weight on each of the other two sides leaves ab + ac + bc + max(sᵢ, sⱼ) for the side i–j.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTriangle(Triangle triangle, long weight, int? anchoredSide)
    {
        ReadOnlySpan<(int, int)> walk =
        [
            (variableAt[triangle.I], triangle.SignJ),
            (variableAt[triangle.J], triangle.SignJ * triangle.SignK),
            (variableAt[triangle.K], triangle.SignK),
        ];
        Span<long> parts = [weight / 2, weight / 2, weight / 2];
        parts[anchoredSide ?? 0] = 0;
        dual.AddCycle<long>(weight, walk, anchoredSide is null ? [] : parts);
    }

    // What a triangle has not anchored turns its max(sᵢ, sⱼ) into 1, unless entry 0 has done so.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShares(Multipliers accepted, int count)
    {
        foreach (var (triangle, weight, anchor) in accepted.Triangles)
        {
            var (i, j) = triangle.Ends(anchor.Side);
            if (triangle.I > 0 || anchor.Side == 1)
                dual.AddBothZero(weight - anchor.Amount, variableAt[i], variableAt[j], count);
        }

        foreach (var (from, to, amount) in accepted.Sharing!.Shares)
            dual.AddShare(amount, variableAt[from], variableAt[to]);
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

    private Span<int> Variables(ReadOnlySpan<int> entries, ReadOnlySpan<int> vertices, Span<int> buffer)
    {
        Number(entries);
        for (int k = 0; k < vertices.Length; k++)
            buffer[k] = variableAt[entryOf[vertices[k]] - 1];
        return buffer;
    }
}
