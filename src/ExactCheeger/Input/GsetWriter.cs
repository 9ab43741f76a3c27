using System.Globalization;
using System.Numerics;
using System.Text;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Input;

/// <summary>Writes the G-set format: <c>n m</c>, then <c>u v w</c> for each edge, with vertices from 1.</summary>
internal static class GsetWriter
{
    public static string ToText(Graph graph)
    {
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"{graph.VertexCount} {graph.EdgeCount}\n");
        foreach (var (u, v, weight) in graph.Edges)
            text.Append(CultureInfo.InvariantCulture, $"{u + 1} {v + 1} {Spell(weight)}\n");
        return text.ToString();
    }

    /// <summary>
    /// The exact weight: as a decimal if that terminates, since every program reads decimals, and otherwise as a
    /// fraction.
    /// </summary>
    public static string Spell(Rational weight)
    {
        var rest = weight.Reduced().Denominator;
        int twos = (int)BigInteger.TrailingZeroCount(rest);
        int fives = 0;
        for (rest >>= twos; (rest % 5).IsZero; rest /= 5)
            fives++;
        return rest.IsOne ? weight.ToDecimalText(Math.Max(twos, fives)) : weight.ToText();
    }
}
