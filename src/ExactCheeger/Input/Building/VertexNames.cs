using System.Globalization;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Text;
using Rationals;

namespace ExactCheeger.Input.Building;

/// <summary>Numbers the vertices that a file calls by name, in the order in which they come.</summary>
internal sealed class VertexNames(Origin origin)
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> byName = [];

    // Most names are small numbers, for which an array is several times faster than hashing. An entry is the vertex
    // plus one, or 0 for a name not seen yet.
    private int[] byNumber = [];

    public int Count => names.Count;

    public string this[int vertex] => names[vertex];

    public int Find(ReadOnlySpan<char> name, long line)
    {
        if (name.Length <= 7 && name is not ['0', _, ..] && RowReader.TryWhole(name, out long number))
        {
            if (number >= byNumber.Length)
                Array.Resize(ref byNumber, (int)Math.Min(2 * (number + 1), 10_000_000));
            if (byNumber[number] == 0)
                byNumber[number] = Add(name, line) + 1;
            return byNumber[number] - 1;
        }

        if (!byName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int vertex))
        {
            vertex = Add(name, line);
            byName.Add(names[vertex], vertex);
        }

        return vertex;
    }

    public string[] ToArray() => [.. names];

    /// <summary>The labels, or the ids if two labels are equal: results must name each vertex unambiguously.</summary>
    public static string[] LabelsIfDistinct(string[] labels, string[] ids, Origin origin)
    {
        HashSet<string> seen = [];
        if (Array.Find(labels, label => !seen.Add(label)) is not { } repeated)
            return labels;
        origin.Warn(null, $"two vertices are labelled {Origin.Quote(repeated)}, so all go by their ids");
        return ids;
    }

    /// <summary>
    /// The labels in their final order, which is by value if all are numbers, and the place of each vertex in it.
    /// </summary>
    public static (VertexLabels Labels, int[] Places) Arrange(string[] labels, Origin origin)
    {
        var order = OrderBy<long>(labels, origin, AsLong)
            ?? OrderBy<Rational>(labels, origin, label => IsModestNumber(label, out var value) ? value : null)
            ?? [.. Enumerable.Range(0, labels.Length)];
        var places = new int[labels.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return (VertexLabels.Named(Array.ConvertAll(order, vertex => labels[vertex])), places);
    }

    private static long? AsLong(string label) =>
        long.TryParse(label, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : null;

    // A hexadecimal id such as 12e9999 is a name, and as a number would take kilobytes.
    private static bool IsModestNumber(string label, out Rational value) =>
        NumberParser.TryParse(label, out value, out _)
        && value.Numerator.GetBitLength() + value.Denominator.GetBitLength() < 1024;

    private static int[]? OrderBy<T>(string[] labels, Origin origin, Func<string, T?> parse)
        where T : struct, IComparable<T>
    {
        var keys = new (T Value, int Vertex)[labels.Length];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            if (parse(labels[vertex]) is not { } value)
                return null;
            keys[vertex] = (value, vertex);
        }

        Array.Sort(keys);
        int twin = Enumerable.Range(1, Math.Max(0, keys.Length - 1))
            .FirstOrDefault(at => keys[at].Value.CompareTo(keys[at - 1].Value) == 0);
        if (twin > 0)
        {
            var (first, second) = (labels[keys[twin - 1].Vertex], labels[keys[twin].Vertex]);
            origin.Warn(null, $"{Origin.Quote(first)} and {Origin.Quote(second)} are the same number but two vertices");
        }

        return Array.ConvertAll(keys, key => key.Vertex);
    }

    private int Add(ReadOnlySpan<char> name, long line)
    {
        if (name.IsEmpty)
            throw origin.Error(line, "a vertex has no name");
        origin.CheckLabel(name, line);
        if (names.Count == InputLimits.Vertices)
            throw origin.Error(line, $"there are more than the limit of {InputLimits.Vertices} vertices");
        names.Add(name.ToString());
        return names.Count - 1;
    }
}
