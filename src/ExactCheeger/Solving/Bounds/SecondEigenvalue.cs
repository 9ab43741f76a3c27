using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Proves λ₂ ≥ t on a connected graph with positive weights. That says L − t·D ⪰ 0 wherever the mean of x is 0, and
/// adding the square of that mean would fill the matrix. So the mean is built from the means of small groups, each with
/// a variable of its own, as in the checker's rule "fiedler".
/// </summary>
internal static class SecondEigenvalue
{
    private const int GroupSize = 4;

    /// <summary>False does not prove the opposite.</summary>
    /// <param name="t">A positive number.</param>
    /// <param name="graph">The graph.</param>
    /// <param name="grouping">All vertices, in the order in which they are grouped.</param>
    /// <param name="work">Threads, time and memory.</param>
    public static bool IsAtLeast(Rational t, Graph graph, int[] grouping, Work work)
    {
        var (p, q) = (t.Reduced().Numerator * graph.Volume, t.Reduced().Denominator * graph.Volume);
        List<BigInteger> volumes = [.. graph.Degrees<BigInteger>()];
        var diagonal = volumes.ConvertAll(degree => (q - p) * degree);
        var entries = Enumerable.Range(0, graph.EdgeCount)
            .ToDictionary(e => (graph.Tails[e], graph.Heads[e]), e => -q * graph.Weights[e]);
        var stiffness = p * (2 + int.Log2(graph.VertexCount));
        var queue = new Queue<int>(grouping);
        while (queue.Count > 0)
        {
            var members = Enumerable.Range(0, Math.Min(GroupSize, queue.Count)).Select(_ => queue.Dequeue()).ToList();
            var terms = members.ConvertAll(member => (Variable: member, Factor: volumes[member]));
            var volume = terms.Aggregate(BigInteger.Zero, (sum, term) => sum + term.Factor);
            if (queue.Count > 0)
            {
                terms.Add((volumes.Count, -volume));
                queue.Enqueue(volumes.Count);
                volumes.Add(volume);
                diagonal.Add(0);
            }

            foreach (var (u, a) in terms)
            {
                diagonal[u] += stiffness / volume * a * a;
                foreach (var (v, b) in terms.Where(term => term.Variable > u))
                    entries[(u, v)] = entries.GetValueOrDefault((u, v)) + (stiffness / volume * a * b);
            }
        }

        return new IntegerMatrix(diagonal.Count, entries, work).IsSemidefinite([.. diagonal], work);
    }
}
