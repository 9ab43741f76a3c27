using ExactCheeger.Input.Models;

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

/// <summary>How to read graphs, and where remarks about them go.</summary>
internal sealed record ReadSettings
{
    public Stream StandardInput { get; init; } = Stream.Null;

    public Action<string> Warn { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Receives the error for a bad line in a stream of graphs, after which reading goes on. When null, the error is
    /// thrown.
    /// </summary>
    public Action<InputException>? SkipBadGraph { get; init; }

    /// <summary>Null to recognise the format by the content.</summary>
    public GraphFormat? Format { get; init; }

    /// <summary>Null where only graphs are taken.</summary>
    public ModelSettings? Models { get; init; }

    public bool ReadsModel => Models?.Kind is not null;

    /// <summary>Every listed edge weighs 1.</summary>
    public bool Unweighted { get; init; }

    /// <summary>The weights of a repeated pair are added.</summary>
    public bool SumDuplicates { get; init; }

    /// <summary>A file is read even if it holds more or less than its header promises.</summary>
    public bool IgnoreCounts { get; init; }

    /// <summary>
    /// Whether the first row of an edge list or matrix names the columns; null to tell by the content.
    /// </summary>
    public bool? HasHeader { get; init; }

    /// <summary>The column or attribute that holds the weights; null to find it by its usual names.</summary>
    public string? WeightName { get; init; }

    /// <summary>Where <c>gset:G14</c> is looked for; null for <see cref="GsetFolder.Default"/>.</summary>
    public string? GsetDirectory { get; init; }
}
