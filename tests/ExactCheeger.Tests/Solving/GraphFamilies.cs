using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Tests.Solving;

/// <summary>Seeded graphs of the kinds that users bring.</summary>
internal static class GraphFamilies
{
    /// <summary>A spin glass on a torus. With one seed, more decimals only refine the same couplings.</summary>
    public static Graph GaussianTorus(int side, int dimensions, int decimals, ulong seed)
    {
        var random = new SeededRandom(seed);
        var scale = System.Numerics.BigInteger.Pow(10, decimals);
        int n = (int)Math.Pow(side, dimensions);
        List<(int, int, Rational)> edges = [];
        for (int v = 0; v < n; v++)
        {
            for (int step = 1; step < n; step *= side)
            {
                double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
                double coupling = radius * Math.Cos(Math.Tau * random.NextDouble());
                int next = v / step % side == side - 1 ? v - ((side - 1) * step) : v + step;
                edges.Add((v, next, Exact.Ratio((Exact.FromDouble(coupling) * scale).Ceiling(), scale)));
            }
        }

        return Graph.FromWeightedEdges(n, edges);
    }

    /// <summary>The graph of a random QUBO. Its last vertex carries the linear terms.</summary>
    public static Graph Qubo(int variables, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        int[] fields = [.. Enumerable.Range(0, variables).Select(_ => random.Next(201) - 100)];
        List<(int, int, Rational)> edges = [];
        for (int u = 0; u < variables; u++)
        {
            foreach (int v in Enumerable.Range(0, u).Where(_ => random.NextDouble() < density))
            {
                int weight = random.Next(101) - 50;
                edges.Add((u, v, weight));
                (fields[u], fields[v]) = (fields[u] - weight, fields[v] - weight);
            }
        }

        return Graph.FromWeightedEdges(
            variables + 1, [.. edges, .. fields.Select((field, v) => (v, variables, (Rational)field))]);
    }

    /// <summary>
    /// Most edges agree with a hidden cut. With one seed, a smaller or sparser member is a subgraph of a larger one.
    /// </summary>
    public static Graph Planted(int order, double density, double noise, ulong seed)
    {
        var random = new SeededRandom(seed);
        List<(int, int, Rational)> edges = [];
        for (int u = 0; u < order; u++)
        {
            for (int v = 0; v < u; v++)
            {
                var (isEdge, agrees) = (random.NextDouble() < density, random.NextDouble() >= noise);
                int size = 1 + random.Next(9);
                if (isEdge)
                    edges.Add((u, v, (u + v) % 2 == 1 == agrees ? size : -size));
            }
        }

        return Graph.FromWeightedEdges(order, edges);
    }
}
