using System.Numerics;

namespace ExactCheeger.Paper.RecursiveCut;

/// <summary>
/// A cut that grows one ternary piece at a time. Each piece takes the sign that cuts at least half of the weight
/// between it and the vertices already placed.
/// </summary>
internal sealed class Placement(Graph graph)
{
    private readonly sbyte[] sides = new sbyte[graph.VertexCount];

    /// <summary>Places the support of <paramref name="piece"/>, with the piece's signs or their opposites.</summary>
    public void PlaceOriented(ReadOnlySpan<int> vertices, ReadOnlySpan<sbyte> piece)
    {
        var rows = graph.Adjacency;
        BigInteger agreement = 0;
        for (int i = 0; i < piece.Length; i++)
        {
            for (int slot = rows.Start[vertices[i]]; piece[i] != 0 && slot < rows.Start[vertices[i] + 1]; slot++)
            {
                if (sides[rows.Neighbour[slot]] != 0)
                    agreement += graph.Weights[rows.Edge[slot]] * (piece[i] * sides[rows.Neighbour[slot]]);
            }
        }

        for (int i = 0; i < piece.Length; i++)
            sides[vertices[i]] = (sbyte)(agreement.Sign > 0 ? -piece[i] : piece[i]);
    }

    /// <summary>Places each remaining vertex as a piece of its own, and returns the whole cut.</summary>
    public sbyte[] FinishGreedily()
    {
        for (int vertex = 0; vertex < sides.Length; vertex++)
        {
            if (sides[vertex] == 0)
                PlaceOriented([vertex], [1]);
        }

        return sides;
    }
}
