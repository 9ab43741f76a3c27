using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Solving;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// Explains a number that is already refuted: each common mistake is made on purpose, and those that give the number
/// are named.
/// </summary>
internal sealed class Diagnosis(Graph graph, IReadOnlyList<int>? firstAppearance)
{
    // A diagnosis may solve a misread graph. No verdict depends on it, so it is limited in size and time.
    private const int MostVerticesSolved = 30;
    private const double MostSeconds = 2;

    private const string NoMisreading = "";
    private const string OtherDefinition = "other-definition";

    private readonly Dictionary<(string Misreading, Quantity), Rational?> optima = [];
    private EdgeExpansion? leastExpansion;

    /// <summary>Slips in a value that came without a solution, tried on the best cut known.</summary>
    public Slip[] OfOptimum(TernaryCut best, ClaimedValue claimed, Work work)
    {
        work = work.Within(MostSeconds);
        var expansions = Expansions(best, () => leastExpansion ??= EdgeExpansion.Least(graph));
        return Matching(best, claimed, expansions, (name, other, quantity) =>
        {
            if (graph.VertexCount <= MostVerticesSolved && !optima.ContainsKey((name, quantity)))
            {
                var solved = ExactSolver.Solve(other, quantity, work);
                optima[(name, quantity)] = solved is { Proven: true } ? solved.Value : (Rational?)null;
            }

            return optima.GetValueOrDefault((name, quantity));
        });
    }

    /// <summary>Slips that would give a solution the claimed value.</summary>
    public Slip[] OfSolution(TernaryCut cut, SolutionFormat format, ClaimedValue claimed) => Matching(
        cut,
        claimed,
        Expansions(cut, () => null).Concat(Reorderings(cut, format)),
        (_, other, quantity) => Witnesses.Recount(other, quantity, cut.Vector)?.Value);

    /// <summary>Why a solution that is counted right may fall short of the optimum.</summary>
    public Slip[] OfWorseSolution(TernaryCut cut, SolutionFormat format, bool mayBeMisread, ExactValue best)
    {
        var gap = Exact.Abs(best.Witness.Value - cut.Value);
        if (gap * (1L << 50) < Exact.Abs(cut.Value))
        {
            const string Text = "the solver compares in floating point, which cannot tell its cut from the better one";
            return [new(Slip.FloatingPoint, Text)];
        }

        if (!mayBeMisread || !best.Proven)
            return [];
        return [.. Reorderings(cut, format).Where(tried => tried.Value == best.Bound).Select(tried => tried.Slip)];
    }

    /// <summary>A hint if the sides look like bits, although the quantity takes 0 for neither side.</summary>
    public string? OfZeros(Quantity quantity, sbyte[] x)
    {
        if (!quantity.AllowsZeros() || x.Contains((sbyte)-1) || !x.Contains((sbyte)0))
            return null;
        sbyte[] twoSided = Array.ConvertAll(x, side => side == 0 ? (sbyte)-1 : side);
        if (Witnesses.Recount(graph, quantity, twoSided)?.Value == Witnesses.Recount(graph, quantity, x)?.Value)
            return null;
        return $"the sides are only 0 and 1, and for {quantity.Name()} 0 is neither side; "
            + "if it is meant as the other side, write -1";
    }

    private static Trial Try(string name, string text, Rational? value) => new(new(name, text), value);

    // The slips that give the claimed value. A near miss is put down to floating-point error alone, even if another
    // slip happens to give the same number. valueOn takes a misreading's name, the graph so read, and a quantity.
    private Slip[] Matching(
        TernaryCut cut,
        ClaimedValue claimed,
        IEnumerable<Trial> moreTrials,
        Func<string, Graph, Quantity, Rational?> valueOn)
    {
        bool isWeight = cut.Quantity == Quantity.MaxCut;
        var error = Exact.Abs(claimed.Value - cut.Value);
        var scale = isWeight ? graph.Weights.ToTrueScale(graph.Weights.Total) : Rational.One;
        if (Slip.OfFloatingPoint(claimed, cut.Value, scale) is [_] nearMiss)
            return nearMiss;

        IEnumerable<Trial> trials =
        [
            .. Misreadings()
                .Select(wrong => new Trial(wrong.Slip, valueOn(wrong.Slip.Name, wrong.Graph, cut.Quantity))),
            .. isWeight ? MiscountsOfWeight(cut) : MiscountsOfRatio(cut, valueOn),
            .. moreTrials,
        ];
        var slips = trials
            .Where(tried => tried.Value is { } value && claimed.Admits(value))
            .OrderBy(tried => tried.Slip.Name != OtherDefinition)
            .Select(tried => tried.Slip)
            .DistinctBy(slip => slip.Name)
            .Concat(Slip.OfTooFewDigits(claimed, cut.Value))
            .ToList();
        if (claimed.Tolerance is null && error < 2 * claimed.Slack && Exact.Abs(claimed.Value) < Exact.Abs(cut.Value))
            slips.Add(new("truncated", "the decimal is cut off, not rounded"));
        else if (isWeight && !cut.Value.Denominator.IsOne && claimed.Value.Denominator.IsOne && error < 1)
            slips.Add(new("truncated", "the value is rounded to an integer"));
        return [.. slips];
    }

    private IEnumerable<Trial> MiscountsOfWeight(TernaryCut cut)
    {
        var weights = graph.Weights;
        var c = cut.Value;
        var total = weights.ToTrueScale(weights.Total - (2 * weights.NegativeTotal));
        var ratio = TernaryCut.TryOf(graph, Quantity.HMax, cut.Vector)?.Value;
        return
        [
            Try("edges-counted-twice", "edges counted twice, once from each end", 2 * c),
            Try(
                "ising-energy",
                "Ising energy for cut: the energy is sum(w*s*s), and cut = (total weight - energy)/2",
                total - (2 * c)),
            Try(
                "ising-energy",
                "Ising energy for cut: the energy is -sum(w*s*s), and cut = (total weight + energy)/2",
                (2 * c) - total),
            Try(
                "ising-energy",
                "half the Ising energy for cut: the constant, half the total weight, is missing",
                c - (total / 2)),
            Try("ising-energy", "half the Ising energy for cut: cut = total weight/2 - this value", (total / 2) - c),
            Try("negated", "the sign is flipped, as in a minimised QUBO objective", -c),
            Try(
                "ratio-for-weight",
                "ratio for weight: the cut is divided by the total weight; try --quantity hMax",
                ratio),
            Try(
                "ratio-for-weight",
                "ratio for weight: the cut is divided by the total weight",
                total > 0 ? c / total : (Rational?)null),
            Try("one-minus", "1 - value: this is 1 minus the ratio of cut to total weight", 1 - ratio),
            Try("uncut-weight", "the weight of the uncut edges is counted", total - c),
            Try("halved", "the cut is halved, though each edge was counted only once", c / 2),
            Try("quadratic-form", "x'Lx for cut: the factor 1/4 is missing", 4 * c),
            Try(
                "satisfied-weight",
                "uncut negative edges are counted as gains",
                c + weights.ToTrueScale(weights.NegativeTotal)),
        ];
    }

    private IEnumerable<Trial> MiscountsOfRatio(TernaryCut cut, Func<string, Graph, Quantity, Rational?> valueOn) =>
    [
        Try("one-minus", "1 - value: the eigenvalue for the ratio, or the reverse", 1 - cut.Value),
        Try("edges-counted-twice", "edges counted twice, once from each end", 2 * cut.Value),
        Try("halved", "a factor 2 is missing: the volume is twice the total weight", cut.Value / 2),
        Try(
            "weight-for-ratio",
            "the cut's weight for the ratio; try --quantity maxCut",
            valueOn(NoMisreading, graph, Quantity.MaxCut)),
        .. new[] { Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus }
            .Where(other => other != cut.Quantity && cut.Quantity != Quantity.Cheeger)
            .Select(other => Try(
                "other-quantity",
                $"the value is that of {other.Name()}, not {cut.Quantity.Name()}",
                valueOn(NoMisreading, graph, other))),
        Try("percent", "the ratio is given in percent", 100 * cut.Value),
    ];

    // The other Cheeger constant: of the cut that is best by that definition if there is one, or else of this cut.
    private IEnumerable<Trial> Expansions(TernaryCut cut, Func<EdgeExpansion?> least)
    {
        if (cut.Quantity != Quantity.Cheeger)
            yield break;
        var expansion = least() ?? EdgeExpansion.Of(graph, cut.Vector);
        string weight = expansion.Cut.Denominator.IsOne ? expansion.Cut.ToText() : $"({expansion.Cut.ToText()})";
        yield return Try(
            OtherDefinition,
            "the other definition of the Cheeger constant, the edge expansion: cut over the number of vertices is "
                + $"{weight}/{expansion.Vertices} = {expansion.Value.ToText()}; cheeger divides by the volume",
            expansion.Value);
    }

    // The graphs that a careless reader would make of this one.
    private IEnumerable<(Slip Slip, Graph Graph)> Misreadings()
    {
        var weights = graph.Weights;
        if (!weights.AreAllOne)
        {
            var unweighted = graph.WithWeights(EdgeWeights.Ones(graph.EdgeCount));
            yield return (new("weights-ignored", "weights ignored: every edge counts 1"), unweighted);
        }

        if (!weights.ArePositive)
        {
            var unsigned = graph.Reweighted((w, _) => Exact.Abs(w));
            const string SignsIgnored = "signs of the weights ignored: each counts by its absolute value";
            yield return (new("signs-ignored", SignsIgnored), unsigned);
            var positivePart = graph.Reweighted((w, _) => Exact.Max(w, 0));
            yield return (new("negative-edges-dropped", "edges of negative weight are dropped"), positivePart);
        }

        if (!weights.Unit.Denominator.IsOne)
        {
            var truncated = graph.Reweighted((w, _) => w.Numerator / w.Denominator);
            yield return (new("weights-truncated", "weights are truncated to integers"), truncated);
        }
    }

    // The solution read in other vertex orders: entry i belongs to the i-th vertex of the order.
    private IEnumerable<Trial> Reorderings(TernaryCut cut, SolutionFormat format)
    {
        int n = graph.VertexCount;
        var all = Enumerable.Range(0, n);
        if (firstAppearance is not null)
        {
            yield return Reordered(
                "first-appearance",
                "vertices in order of first appearance in the graph file, not in the order of their labels",
                firstAppearance);
        }

        if (format.IsPositional())
        {
            yield return Reordered(
                "bits-reversed",
                "bits reversed: the first entry is the last vertex's, as Qiskit prints them",
                all.Reverse());
        }

        if (format == SolutionFormat.Hex && n % 8 == 0)
            yield return Reordered("bits-reversed", "bits reversed within each byte", all.Select(i => i ^ 7));
        if (format == SolutionFormat.Hex && n % 4 == 0)
        {
            yield return Reordered(
                "bits-reversed", "bits reversed within each hexadecimal digit", all.Select(i => i ^ 3));
        }

        yield return Reordered(
            "off-by-one",
            "indices off by one: each is one too low, as when counting from 0 for a graph that counts from 1",
            all.Select(i => (i + 1) % n));
        yield return Reordered(
            "off-by-one",
            "indices off by one: each is one too high, as when counting from 1 for a graph that counts from 0",
            all.Select(i => (i + n - 1) % n));
        yield return Reordered(
            "sorted-as-text",
            "vertices sorted as text, with 10 before 2",
            all.OrderBy(vertex => graph.Labels[vertex], StringComparer.Ordinal));

        Trial Reordered(string name, string text, IEnumerable<int> order)
        {
            var x = new sbyte[n];
            foreach (var (entry, vertex) in order.Index())
                x[vertex] = cut.Vector[entry];
            return Try(name, text, Witnesses.Recount(graph, cut.Quantity, x)?.Value);
        }
    }

    private readonly record struct Trial(Slip Slip, Rational? Value);
}
