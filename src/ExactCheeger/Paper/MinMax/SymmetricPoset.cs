using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// A partial order on 0, 1, 2, … that the exchange of e with its opposite e ^ 1 preserves. Whatever is below an element
/// has a smaller number.
/// </summary>
internal sealed class SymmetricPoset
{
    /// <param name="below">For each even element, all that are strictly below it, ascending.</param>
    public SymmetricPoset(IEnumerable<int[]> below)
    {
        Below = [.. below.SelectMany(list => new[] { list, Array.ConvertAll(list, element => element ^ 1) })];
        var counts = new int[Count];
        foreach (int[] list in Below)
        {
            foreach (int lower in list)
                counts[lower]++;
        }

        Above = Array.ConvertAll(counts, count => new int[count]);
        for (int element = Count - 1; element >= 0; element--)
        {
            foreach (int lower in Below[element])
                Above[lower][--counts[lower]] = element;
        }
    }

    public int Count => Below.Length;

    /// <summary>All elements strictly below each one, ascending.</summary>
    public int[][] Below { get; }

    /// <summary>All elements strictly above each one, ascending.</summary>
    public int[][] Above { get; }

    public IEnumerable<int> EvenElements => Enumerable.Range(0, Count / 2).Select(pair => 2 * pair);

    public int[] ComparableTo(int element) => [.. Below[element], .. Above[element]];

    /// <summary>
    /// Stong's core: an element goes if those below it have a greatest one, or those above it a least one, and is
    /// mapped to that one. The map keeps the order and the symmetry, so it pulls labellings of the core back.
    /// </summary>
    /// <returns>The core, this poset's number for each of its elements, and the map onto it.</returns>
    public (SymmetricPoset Poset, int[] Kept, int[] Retraction) Core(Work work)
    {
        int[] image = [.. Enumerable.Range(0, Count)];
        int[] belowCount = Array.ConvertAll(Below, list => list.Length);
        int[] aboveCount = Array.ConvertAll(Above, list => list.Length);
        Predicate<int> isKept = element => image[element] == element;
        for (bool shrank = true; shrank;)
        {
            work.ThrowIfStopped();
            shrank = false;
            foreach (int element in EvenElements.Where(element => isKept(element)))
            {
                if (Substitute(element) is not { } substitute)
                    continue;
                Replace(element, substitute);
                Replace(element ^ 1, substitute ^ 1);
                shrank = true;
            }
        }

        int[] kept = [.. Enumerable.Range(0, Count).Where(element => isKept(element))];
        int[] retraction = Array.ConvertAll(image, element => Array.BinarySearch(kept, LastImage(element)));
        var below = kept
            .Where(int.IsEvenInteger)
            .Select(element => Array.ConvertAll(Array.FindAll(Below[element], isKept), lower => retraction[lower]));
        return (new(below), kept, retraction);

        int? Substitute(int element)
        {
            int greatest = Array.FindLast(Below[element], isKept);
            if (belowCount[element] > 0 && belowCount[greatest] == belowCount[element] - 1)
                return greatest;
            int least = Array.Find(Above[element], isKept);
            return aboveCount[element] > 0 && aboveCount[least] == aboveCount[element] - 1 ? least : null;
        }

        void Replace(int element, int substitute)
        {
            image[element] = substitute;
            foreach (int lower in Below[element])
                aboveCount[lower]--;
            foreach (int upper in Above[element])
                belowCount[upper]--;
        }

        int LastImage(int element)
        {
            while (!isKept(element))
                element = image[element];
            return element;
        }
    }

    /// <summary>The number of chains w ≤ x ≤ y ≤ z, which is what <see cref="Intervals"/> costs.</summary>
    public long CountNestedIntervals() => Enumerable.Range(0, Count)
        .Sum(y => (Above[y].Length + 1L) * Below[y].Append(y).Sum(x => Below[x].Length + 1L));

    /// <summary>The intervals [x, y], ordered by inclusion. Their chains subdivide those of this poset.</summary>
    /// <returns>That poset, and the two ends of each of its elements.</returns>
    public (SymmetricPoset Poset, (int Lower, int Upper)[] Ends) Intervals(Work work)
    {
        (int Lower, int Upper)[] ends =
        [
            .. from upper in EvenElements
               from lower in Below[upper].Append(upper).Reverse()
               from flip in Enumerable.Range(0, 2)
               select (lower ^ flip, upper ^ flip),
        ];
        var numbers = ends.Index().ToDictionary(each => each.Item, each => each.Index);
        return (new(ends.Where((_, element) => int.IsEvenInteger(element)).Select(Inside)), ends);

        int[] Inside((int Lower, int Upper) interval)
        {
            work.ThrowIfStopped();
            int[] between = [.. Below[interval.Upper].Where(x => numbers.ContainsKey((interval.Lower, x)))];
            int[] members = [.. between, interval.Upper];
            return
            [
                .. from upper in members
                   from lower in members
                   where (lower, upper) != interval && numbers.ContainsKey((lower, upper))
                   let number = numbers[(lower, upper)]
                   orderby number
                   select number,
            ];
        }
    }
}
