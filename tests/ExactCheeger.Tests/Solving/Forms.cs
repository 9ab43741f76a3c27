using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;
using FsCheck;

namespace ExactCheeger.Tests.Solving;

/// <summary>Forms as a search meets them, and the plain walk over their vectors.</summary>
internal static class Forms
{
    private static readonly Quantity[] Constants = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];

    /// <summary>The form of any constant at any level, with some variables made binary as a split would.</summary>
    public static Property ForAll(int most, Action<Form, SeededRandom> test) => RandomGraphs.ForAll(most, graph =>
    {
        var random = new SeededRandom((ulong)graph.EdgeCount + (ulong)(graph.Volume % 1009));
        var form = new RatioProblem(graph, Constants[random.Next(3)]).FormBelow(Exact.Ratio(1 + random.Next(6), 13));
        bool[] kinds = [.. form.IsBinary.Select(isBinary => isBinary || random.Next(4) == 0)];
        test(form.After(Substitution.Identity(kinds)), random);
    });

    public static IEnumerable<sbyte[]> Vectors(IEnumerable<bool> isBinary) => isBinary.Aggregate(
        (IEnumerable<sbyte[]>)[[]],
        (starts, binary) =>
            from start in starts
            from side in binary ? (sbyte[])[1, -1] : [1, -1, 0]
            select (sbyte[])[.. start, side]);

    public static BigInteger Least(Form form) => Vectors(form.IsBinary).Min(form.ValueAt);

    public static string Spelt(Form form) =>
        $"{form.Constant}; {string.Join(' ', form.Singles.Zip(form.IsBinary))}; {string.Join(' ', form.Pairs)}";
}
