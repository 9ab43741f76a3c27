using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// Cheeger's inequality h ≥ λ₂/2. It is enough that L − 2h·D becomes semidefinite with some squares that can all be
/// made 0 wherever the mean of x is 0. Each says that a new variable is the mean of a few others, and the last that the
/// mean of all is 0.
/// </summary>
internal static class FiedlerRule
{
    private const int GroupSize = 4;

    public static void Check(Component component, Fraction value, Step step, Resources resources)
    {
        int n = component.Vertices.Length;
        var queue = new Queue<int>(step.Variables(n));
        step.Require(queue.Count == n, "it leaves out a vertex");
        var (p, q) = ((2 * value).Numerator * 2 * component.Total, (2 * value).Denominator * 2 * component.Total);
        Resources.RequireMemory(component.Edges.Length + (4L * n), 4 * q.GetByteCount());

        var volumes = new BigInteger[2 * n];
        var entries = new Dictionary<(int Row, int Column), BigInteger>();
        foreach (var (i, j, weight) in component.Edges)
        {
            volumes[i] += weight;
            volumes[j] += weight;
            entries[(Math.Min(i, j), Math.Max(i, j))] = -q * weight;
        }

        var diagonal = Array.ConvertAll(volumes, degree => (q - p) * degree);
        int count = n;
        while (queue.Count > 0)
        {
            var members = Enumerable.Range(0, Math.Min(GroupSize, queue.Count)).Select(_ => queue.Dequeue());
            var terms = members.Select(member => (Variable: member, Factor: volumes[member])).ToList();
            var volume = volumes[count] = terms.Aggregate(BigInteger.Zero, (sum, term) => sum + term.Factor);
            if (queue.Count > 0)
            {
                terms.Add((count, -volume));
                queue.Enqueue(count++);
            }

            var multiplier = p * (2 + int.Log2(n)) / volume;
            foreach (var (u, a) in terms)
            {
                diagonal[u] += multiplier * a * a;
                foreach (var (v, b) in terms.Where(term => term.Variable > u))
                    entries[(u, v)] = entries.GetValueOrDefault((u, v)) + (multiplier * a * b);
            }
        }

        var others = entries.Select(entry => new Entry<BigInteger>(entry.Key.Row, entry.Key.Column, entry.Value));
        new SymmetricMatrix<BigInteger>(diagonal[..count], [.. others]).RequireSemidefinite(step, resources);
    }
}
