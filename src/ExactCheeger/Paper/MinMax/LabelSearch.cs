using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// Local search for labels such that opposite elements have opposite labels, and comparable ones never do. The opposite
/// of label l is l ^ 1. This is Morris's breakout method: take the best change of one label, and at a local minimum
/// make each conflict weigh more.
/// </summary>
internal sealed class LabelSearch
{
    private const int None = -1;
    private const int SidewaysPercent = 50;

    private readonly int labelCount;
    private readonly SeededRandom random;
    private readonly Work work;

    // All arrays are by pair of opposite elements, and speak of the even one. A weight grows by 1 in a step at most,
    // so an effort below 2³¹ overflows nothing.
    private readonly int[][] neighbours;
    private readonly int[][] weights;
    private readonly int[] labels;

    // At pair·labelCount + l, the weight of the conflicts that label l would have.
    private readonly long[] costs;
    private readonly List<int> conflicted = [];
    private readonly bool[] isListed;

    // A count of inner steps. Limits are in these, so that no result depends on the machine's speed.
    private long effort;

    public LabelSearch(SymmetricPoset poset, int labelCount, SeededRandom random, Work work)
    {
        this.labelCount = labelCount;
        this.random = random;
        this.work = work;
        neighbours = [.. poset.EvenElements.Select(poset.ComparableTo)];
        weights = Array.ConvertAll(neighbours, list => Enumerable.Repeat(1, list.Length).ToArray());
        labels = Array.ConvertAll(neighbours, _ => None);
        costs = new long[labels.Length * labelCount];
        isListed = new bool[labels.Length];
    }

    public int LabelOf(int element) => labels[element / 2] ^ (element & 1);

    /// <summary>Gives an even element this label, and its opposite the opposite one.</summary>
    public void Assign(int element, int label)
    {
        int pair = element / 2;
        int old = labels[pair];
        labels[pair] = label;
        var (list, weight) = (neighbours[pair], weights[pair]);
        for (int slot = 0; slot < list.Length; slot++)
        {
            int other = list[slot] >> 1;
            int flip = ConflictFlip(list[slot]);
            if (old != None)
                costs[(other * labelCount) + (old ^ flip)] -= weight[slot];
            costs[(other * labelCount) + (label ^ flip)] += weight[slot];
            if (labels[other] == (label ^ flip))
            {
                Enlist(pair);
                Enlist(other);
            }
        }

        effort += list.Length;
    }

    /// <summary>Gives an even element the first of the labels with the fewest conflicts.</summary>
    public void AssignGreedily(int element)
    {
        int best = Enumerable.Range(0, labelCount).MinBy(label => Cost(element / 2, label));
        Assign(element, best);
    }

    /// <summary>Whether all conflicts were removed within about this many inner steps.</summary>
    public bool Repair(int mostEffort)
    {
        effort = 0;
        for (int step = 0; HasConflicts(); step++)
        {
            if (effort > mostEffort)
                return false;
            if (step % 64 == 0)
                work.ThrowIfStopped();
            var (pair, label, gain) = BestChange();
            if (gain > 0 || (gain == 0 && random.Next(100) < SidewaysPercent))
                Assign(2 * pair, label);
            else
                WeighConflicts();
        }

        return true;
    }

    // Label l conflicts with a neighbour labelled l ^ 1. A pair stores the label of its even element, so the stored
    // label in conflict is l ^ 1 for an even neighbour, and l for an odd one.
    private static int ConflictFlip(int neighbour) => ~neighbour & 1;

    private long Cost(int pair, int label) => costs[(pair * labelCount) + label];

    private void Enlist(int pair)
    {
        if (!isListed[pair])
            conflicted.Add(pair);
        isListed[pair] = true;
    }

    private bool HasConflicts()
    {
        foreach (int pair in conflicted)
            isListed[pair] = Cost(pair, labels[pair]) > 0;
        conflicted.RemoveAll(pair => !isListed[pair]);
        return conflicted.Count > 0;
    }

    // Ties are drawn evenly.
    private (int Pair, int Label, long Gain) BestChange()
    {
        var best = (Pair: 0, Label: 0, Gain: long.MinValue);
        int ties = 0;
        foreach (int pair in conflicted)
        {
            long cost = Cost(pair, labels[pair]);
            for (int label = 0; label < labelCount; label++)
            {
                long gain = cost - Cost(pair, label);
                if (gain < best.Gain || label == labels[pair])
                    continue;
                ties = gain > best.Gain ? 1 : ties + 1;
                if (random.Next(ties) == 0)
                    best = (pair, label, gain);
            }
        }

        effort += conflicted.Count * labelCount;
        return best;
    }

    // Both ends of a conflict are listed, so its two copies of the weight stay equal.
    private void WeighConflicts()
    {
        foreach (int pair in conflicted)
        {
            int[] list = neighbours[pair];
            for (int slot = 0; slot < list.Length; slot++)
            {
                if (labels[list[slot] >> 1] != (labels[pair] ^ ConflictFlip(list[slot])))
                    continue;
                weights[pair][slot]++;
                costs[(pair * labelCount) + labels[pair]]++;
            }

            effort += list.Length;
        }
    }
}
