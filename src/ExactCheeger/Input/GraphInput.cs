namespace ExactCheeger.Input;

/// <summary>A graph with the name under which results report it.</summary>
internal sealed record GraphInput(string Name, Graph Graph)
{
    /// <summary>
    /// All vertices in the order in which they first appear in the file's edges, followed by those that appear in none.
    /// Null if the input has no such list of edges.
    /// </summary>
    public int[]? FirstAppearance { get; init; }

    /// <summary>The format as <c>--format</c> names it. Null for a graph that no file holds.</summary>
    public string? Format { get; init; }

    /// <summary>Where the ends and weights were found, if the format leaves a choice.</summary>
    public string? Columns { get; init; }

    /// <summary>What <see cref="ReadSettings.Warn"/> was told while this graph was read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set if the input is a model. The graph is then its translation, with one more vertex.</summary>
    public QuadraticModel? Model { get; private init; }

    /// <summary>For a graph with a weighted diagonal: the model that its entries may have been meant as.</summary>
    public Lazy<QuadraticModel>? Lookalike { get; init; }

    public GraphInput With(QuadraticModel model) =>
        this with { Model = model, Graph = model.Graph, FirstAppearance = null, Lookalike = null };
}
