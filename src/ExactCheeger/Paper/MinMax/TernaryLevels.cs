using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// The non-zero ternary vectors of a graph without isolated vertices, ranked by an operator's quotient. A vector is
/// known by its code Σ xᵢ·3ⁱ, so −x has the opposite code, and the positive codes stand for the pairs ±x.
/// </summary>
internal sealed class TernaryLevels
{
    private readonly int[] levels;

    public TernaryLevels(Graph graph, SpectralOperator op, Work work)
    {
        Order = graph.VertexCount;
        Pairs = (int)BigInteger.Pow(3, Order) / 2;
        var quotients = new Rational[Pairs];
        for (int code = 1; code <= Pairs; code++)
        {
            work.ThrowIfStopped();
            quotients[code - 1] = op.QuotientOf(CutTally.Of(graph, Vector(code, Order)));
        }

        Values = [.. quotients.Append(Rational.One).Distinct().Order()];
        var levelOf = Values.Index().ToDictionary(each => each.Item, each => each.Index);
        levels = Array.ConvertAll(quotients, quotient => levelOf[quotient]);
    }

    public int Order { get; }

    /// <summary>The number of pairs ±x, which is the greatest code.</summary>
    public int Pairs { get; }

    /// <summary>The quotient of each level, ascending. The last is 1, even if no vector has it.</summary>
    public Rational[] Values { get; }

    /// <summary>The level of 1.</summary>
    public int Top => Values.Length - 1;

    public IEnumerable<int> PositiveCodes => Enumerable.Range(1, Pairs);

    public int this[int code] => levels[Math.Abs(code) - 1];

    /// <summary>The digits of the code in balanced ternary, the lowest first.</summary>
    public static sbyte[] Vector(int code, int order)
    {
        var x = new sbyte[order];
        for (int i = 0; i < order; i++)
        {
            x[i] = (sbyte)((((code % 3) + 4) % 3) - 1);
            code = (code - x[i]) / 3;
        }

        return x;
    }

    /// <summary>The vectors that this one extends: those with some, but not all, of its non-zero entries.</summary>
    public List<int> Restrictions(int code)
    {
        List<int> sums = [0];
        int power = 1;
        foreach (int entry in Vector(code, Order))
        {
            for (int i = 0, count = entry == 0 ? 0 : sums.Count; i < count; i++)
                sums.Add(sums[i] + (entry * power));
            power *= 3;
        }

        return sums[1..^1];
    }

    public int SupportSize(int code) => Vector(code, Order).Count(entry => entry != 0);
}
