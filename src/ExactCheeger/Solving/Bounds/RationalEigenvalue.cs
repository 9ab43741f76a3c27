using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Finds λₙ of a small graph without isolated vertices, if it is rational. With ℓ the least common multiple of the
/// degrees, ℓ·D⁻¹L is an integer matrix, so a rational eigenvalue is a multiple of 1/ℓ.
/// </summary>
internal static class RationalEigenvalue
{
    // Up to this order only the simplest fraction of the enclosure is tried.
    private const int MostVertices = 100;

    // Within these limits every multiple of 1/ℓ is covered, through the characteristic polynomial. The second limit
    // bounds the length of its coefficients.
    private const int MostVerticesInFull = 32;
    private const long MostBitsInFull = 40_000;

    /// <summary>λₙ and an eigenvector, or null.</summary>
    public static LambdaBound? Within(Graph graph, Interval enclosure, Work work)
    {
        if (graph.VertexCount > MostVertices || !LaplacianSpectrum.IsAffordable(graph))
            return null;
        var degrees = graph.Degrees<BigInteger>();
        var common = Exact.LeastCommonMultiple(degrees);
        var simplest = Rounding.Simplest(enclosure.Lower, enclosure.Upper);
        if ((common % simplest.Denominator).IsZero && Confirm(graph, simplest, work) is { } found)
            return found;

        var least = (enclosure.Lower * common).Ceiling();
        var most = (enclosure.Upper * common).Floor();
        long coefficientBits = graph.VertexCount * common.GetBitLength();
        if (least > most || graph.VertexCount > MostVerticesInFull || coefficientBits > MostBitsInFull)
            return null;
        var root = IntegerRoot(CharacteristicPolynomial(graph, degrees, common, work), least, most, work);
        return root is null ? null : Confirm(graph, Exact.Ratio(root.Value, common), work);
    }

    private static LambdaBound? Confirm(Graph graph, Rational t, Work work)
    {
        if (LaplacianSpectrum.CompareLargest(graph, t, work) != 0)
            return null;
        var kernel = ExactMatrices.Kernel(LaplacianSpectrum.Slack(graph, LaplacianSpectrum.Uniform(graph, t)), work);
        return new(new(t, t), ExactMatrices.Cleared(kernel[0].Vector));
    }

    // Of ℓ·D⁻¹L, highest power first, by the recurrence of Faddeev and LeVerrier.
    private static BigInteger[] CharacteristicPolynomial(
        Graph graph, BigInteger[] degrees, BigInteger common, Work work)
    {
        int n = graph.VertexCount;
        var rows = graph.Adjacency;
        var coefficients = new BigInteger[n + 1];
        var power = Array.ConvertAll(degrees, _ => new BigInteger[n]);
        coefficients[0] = 1;
        for (int k = 1; k <= n; k++)
        {
            for (int i = 0; i < n; i++)
                power[i][i] += coefficients[k - 1];
            power = [.. Enumerable.Range(0, n).Select(RowOfProduct)];
            var trace = Enumerable.Range(0, n).Aggregate(BigInteger.Zero, (sum, i) => sum + power[i][i]);
            coefficients[k] = -trace / k;
        }

        return coefficients;

        BigInteger[] RowOfProduct(int i)
        {
            work.ThrowIfStopped();
            var row = Array.ConvertAll(power[i], entry => entry * degrees[i]);
            for (int slot = rows.Start[i]; slot < rows.Start[i + 1]; slot++)
            {
                for (int j = 0; j < n; j++)
                    row[j] -= graph.Weights[rows.Edge[slot]] * power[rows.Neighbour[slot]][j];
            }

            var scale = common / degrees[i];
            return Array.ConvertAll(row, entry => entry * scale);
        }
    }

    // The largest root, if it is an integer from least to z, by Newton's method from above. All roots are real, so a
    // step never passes the largest, and a step rounded up to 1 passes it only if it is not an integer. Once a step is
    // below 1 the root is less than n away, which limits the number of such steps.
    private static BigInteger? IntegerRoot(BigInteger[] coefficients, BigInteger least, BigInteger z, Work work)
    {
        for (int shortSteps = 0; z >= least && shortSteps <= coefficients.Length;)
        {
            work.ThrowIfStopped();
            BigInteger value = 0, slope = 0;
            foreach (var coefficient in coefficients)
            {
                slope = (slope * z) + value;
                value = (value * z) + coefficient;
            }

            if (value.IsZero)
                return z;
            if (value.Sign < 0 || slope.Sign <= 0)
                return null;
            shortSteps += value < slope ? 1 : 0;
            z -= BigInteger.Max(1, value / slope);
        }

        return null;
    }
}
