namespace ExactCheeger.Input.Building;

/// <summary>
/// The fields on the nodes of a file. A graph has no use for them. In a model, the one that the user names holds the
/// linear terms, and any other number is named in a warning.
/// </summary>
internal sealed class NodeFields(Origin origin)
{
    private readonly string? wanted = origin.Settings.Models?.LinearName ?? origin.Settings.WeightName;
    private readonly Dictionary<int, (string Text, long Line)> linear = [];
    private readonly UnusedNumbers dropped = new();

    public void Offer(int vertex, string name, string text, long line)
    {
        if (!origin.Settings.ReadsModel || !name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            Drop(name, text, line);
        else if (!linear.TryAdd(vertex, (text, line)))
            throw origin.Error(line, $"the node has a second {Origin.Quote(name)}");
    }

    /// <summary>For a field that is not asked for, or that no option can read.</summary>
    public void Drop(string name, string text, long line)
    {
        if (origin.Settings.ReadsModel)
            dropped.AddNamed(line, name, text);
    }

    /// <summary>The linear terms, after a warning of the other fields.</summary>
    public IEnumerable<(int Vertex, string Text, long Line)> Finish()
    {
        origin.Notes.HasLinearField |= linear.Count > 0;

        // Once the user has named the linear terms with --linear, the other fields are known to be something else.
        if (origin.Settings.Models?.LinearName is null)
        {
            dropped.Warn(
                origin,
                "these fields of the nodes are dropped; in JSON, GML, GraphML and DIMACS, "
                    + "--linear NAME reads one as the linear terms",
                number => number.IsZero);
        }

        return linear.Select(term => (term.Key, term.Value.Text, term.Value.Line));
    }
}
