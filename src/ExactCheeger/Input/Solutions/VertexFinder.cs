using System.Globalization;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Input.Solutions;

/// <summary>
/// Finds the vertex that a word of a solution stands for: by its label, or by its position counted from a base.
/// </summary>
internal sealed class VertexFinder
{
    private readonly Graph graph;
    private readonly int? firstNumber;
    private readonly Dictionary<string, int> byLabel = [];

    public VertexFinder(Graph graph, int? positionBase)
    {
        this.graph = graph;
        firstNumber = positionBase ?? FirstOfConsecutiveLabels(graph);
        for (int vertex = 0; firstNumber is null && vertex < Count; vertex++)
            byLabel.TryAdd(graph.Labels[vertex], vertex);
        HasNames = byLabel.Keys.Any(label => AsNumber(label) is null);
    }

    public int Count => graph.VertexCount;

    /// <summary>Whether some vertex is known by something other than a number.</summary>
    public bool HasNames { get; }

    /// <summary>Completes "the graph's vertices are".</summary>
    public string Range
    {
        get
        {
            if (Count == 0)
                return "none";
            if (firstNumber is { } first)
                return $"{first} to {(long)first + Count - 1}";
            return string.Join(", ", graph.Labels.Take(3).Select(Phrases.Quote)) + (Count > 3 ? " and so on" : "");
        }
    }

    /// <summary>
    /// The value of digits without a leading zero, or null: <c>001</c> is a bit string, not a vertex.
    /// </summary>
    public static int? AsNumber(string word)
    {
        if (word is ['0', _, ..])
            return null;
        return int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    public bool IsName(string word) => HasNames && AsNumber(word) is null && byLabel.ContainsKey(word);

    public bool MayBeVertex(string word) => IsName(word) || AsNumber(word) is not null;

    public int? Find(string word)
    {
        if (firstNumber is not { } first)
            return byLabel.TryGetValue(word, out int found) ? found : null;
        if ((AsNumber(word) ?? AsWholeDecimal(word)) is not { } number)
            return null;
        long vertex = (long)number - first;
        return vertex >= 0 && vertex < Count ? (int)vertex : null;
    }

    // NumPy and spreadsheets write the vertex 3 as 3.0 or 3.000e+00.
    private static int? AsWholeDecimal(string word)
    {
        bool isDecimal = word.Contains('.') || word.Contains("e+", StringComparison.OrdinalIgnoreCase);
        return isDecimal && NumberParser.TryParse(word, out var number, out _) ? AsNumber(number.ToText()) : null;
    }

    private static int? FirstOfConsecutiveLabels(Graph graph)
    {
        int? first = graph.VertexCount == 0 ? 0 : AsNumber(graph.Labels[0]);
        bool areConsecutive = Enumerable.Range(0, graph.VertexCount)
            .All(vertex => AsNumber(graph.Labels[vertex]) == (long?)first + vertex);
        return areConsecutive ? first : null;
    }
}
