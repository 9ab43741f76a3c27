using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Input.Building;

/// <summary>
/// Makes a model of a file's entries. Each entry is a term, so those on one pair add up; but where pairs count twice,
/// the two orders of a pair are the same entry of a symmetric matrix.
/// </summary>
internal sealed class TermBuilder(EdgeLog log, WeightTable weights, VertexLabels labels, Origin origin)
{
    private readonly List<(int Tail, int Head, long Code)> terms = [];
    private long? lineOfRepeat, lineOfBothOrders;
    private int repeats;

    /// <summary>The file says that it holds one triangle of a symmetric matrix.</summary>
    public bool IsTriangle { get; init; }

    /// <summary>The file is a whole matrix, so both orders of a pair are to be expected.</summary>
    public bool IsMatrix { get; init; }

    public QuadraticModel Build(ModelConvention convention)
    {
        var forEachPair = log.GroupByPair(labels.Count);
        bool hasPairs = false;
        bool isSymmetric = true;
        forEachPair((tail, head, entries) =>
        {
            hasPairs |= tail != head;
            isSymmetric = isSymmetric && (tail == head || weights.AreEqual(From(tail, entries), From(head, entries)));
        });

        // A symmetric listing is kept as one triangle that counts twice, which is the same objective.
        bool isSymmetricListing = hasPairs && (isSymmetric || IsTriangle);
        bool wasAsked = convention.PairsTwice;
        convention = convention with { PairsTwice = convention.PairsTwice || isSymmetricListing };
        forEachPair((tail, head, entries) => Add(tail, head, entries, convention.PairsTwice));
        Report(warnsOfBothOrders: !wasAsked && (!IsMatrix || convention.Kind == ModelKind.Ising));

        terms.Sort();
        var listed = new Graph(
            QuadraticModel.WithReference(labels),
            [.. terms.Select(term => term.Tail)],
            [.. terms.Select(term => term.Head)],
            weights.ToEdgeWeights([.. terms.Select(term => term.Code)]));
        return new(listed, convention) { IsSymmetricListing = isSymmetricListing };
    }

    // The sum of the entries that start at this variable.
    private long From(int variable, List<EdgeEntry> entries)
    {
        long sum = 0;
        foreach (var entry in entries)
        {
            if (entry.From == variable)
                sum = sum == 0 ? entry.Weight : weights.Sum(sum, entry.Weight);
        }

        return sum;
    }

    private void Add(int tail, int head, List<EdgeEntry> entries, bool pairsTwice)
    {
        int orders = entries.Exists(entry => entry.From != entries[0].From) ? 2 : 1;
        if (entries.Count > orders)
        {
            repeats += entries.Count - orders;
            lineOfRepeat = Math.Min(lineOfRepeat ?? long.MaxValue, entries[^1].Line);
        }

        long code = From(entries[0].From, entries);
        if (orders == 2)
        {
            long mirror = From(entries[0].From == tail ? head : tail, entries);
            lineOfBothOrders = Math.Min(lineOfBothOrders ?? long.MaxValue, entries[^1].Line);
            if (!pairsTwice || code == 0 || mirror == 0)
                code = weights.Sum(code, mirror);
            else if (!weights.AreEqual(code, mirror))
                throw Asymmetry(entries);
        }

        if (code != 0)
            terms.Add((tail, tail == head ? labels.Count : head, code));
    }

    private InputException Asymmetry(List<EdgeEntry> entries)
    {
        var first = entries[0];
        var second = entries.Find(entry => entry.From != first.From);
        return origin.Error(second.Line,
            $"the pair {Origin.Quote(labels[first.From])}, {Origin.Quote(labels[first.To])} has another coefficient on "
            + $"line {first.Line}, so the matrix is not symmetric" + (IsTriangle ? "" : "; --pairs once adds the two"));
    }

    private void Report(bool warnsOfBothOrders)
    {
        if (repeats > 0 && !origin.Settings.SumDuplicates)
        {
            origin.Warn(lineOfRepeat,
                $"{Phrases.Count(repeats, "repeated term")} added to the earlier; --duplicates sum confirms that");
        }

        if (lineOfBothOrders is not null && warnsOfBothOrders && !origin.Settings.SumDuplicates)
        {
            origin.Warn(lineOfBothOrders, "a pair is listed in both orders, and both are terms; "
                + "if the sum is over i < j, keep one triangle");
        }
    }
}
