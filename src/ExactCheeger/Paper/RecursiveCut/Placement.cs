using System.Numerics;

namespace ExactCheeger.Paper.RecursiveCut;

/// <summary>A cut that grows piece by piece. Each piece is turned so that it wins at least half the weight to all that is placed.</summary>
internal sealed class Placement(Graph graph)
{
    private readonly sbyte[] sides = new sbyte[graph.VertexCount];

    /// <summary>Places the vertices at which the ternary <paramref name="piece"/> is not 0, as it says or the other way round.</summary>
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
