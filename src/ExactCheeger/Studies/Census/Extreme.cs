namespace ExactCheeger.Studies.Census;

/// <summary>
/// The greatest or the least value met, with how many graphs attain it. The examples are the first in the order of
/// their text, not of their arrival, so they do not depend on threads or on how a stream was split.
/// </summary>
internal sealed class Extreme
{
    public const int MostExamples = 5;

    private readonly int direction;
    private readonly Fraction baseline;
    private readonly SortedSet<string> examples = new(StringComparer.Ordinal);

    private Extreme(int direction, Fraction baseline)
    {
        this.direction = direction;
        this.baseline = baseline;
        Value = baseline;
    }

    public Fraction Value { get; private set; }

    /// <summary>Zero until some graph has a value beyond the baseline, which is 0 or 1.</summary>
    public long Graphs { get; private set; }

    public IReadOnlyCollection<string> Examples => examples;

    public static Extreme GreatestAboveZero() => new(1, new(0, 1));

    public static Extreme LeastBelowOne() => new(-1, new(1, 1));

    /// <summary>
    /// Whether <see cref="Add(Fraction, long, IEnumerable{string})"/> would keep the value. Asking first saves encoding
    /// the graph as text.
    /// </summary>
    public bool Admits(Fraction value) => value.CompareTo(Value) * direction >= 0 && value != baseline;

    public void Add(Fraction value, long graphs, IEnumerable<string> texts)
    {
        if (!Admits(value))
            return;
        if (value != Value)
        {
            Value = value;
            Graphs = 0;
            examples.Clear();
        }

        Graphs = checked(Graphs + graphs);
        examples.UnionWith(texts);
        while (examples.Count > MostExamples)
            examples.Remove(examples.Max!);
    }

    public void Add(Extreme other) => Add(other.Value, other.Graphs, other.examples);
}
