using ExactCheeger.Input;

namespace ExactCheeger;

/// <summary>How to read a graph. Error messages name these options as the command line spells them.</summary>
public sealed record ReadOptions
{
    /// <summary><c>--format</c>. The default is null, to recognise the format by the content.</summary>
    public GraphFormat? Format { get; init; }

    /// <summary>
    /// <c>--header</c>: whether the first row of an edge list or matrix names the columns. Null tells by the content.
    /// </summary>
    public bool? HasHeader { get; init; }

    /// <summary>
    /// <c>--weight</c>: the column or attribute that holds the weights. Null finds it by its usual names.
    /// </summary>
    public string? WeightName { get; init; }

    /// <summary><c>--unweighted</c>: every edge weighs 1.</summary>
    public bool Unweighted { get; init; }

    /// <summary><c>--duplicates sum</c>: the weights of a repeated pair are added.</summary>
    public bool SumDuplicates { get; init; }

    /// <summary><c>--ignore-counts</c>: read a file that holds more or less than its header promises.</summary>
    public bool IgnoreCounts { get; init; }

    /// <summary>Takes each warning, such as that on dropped self-loops. By default they are not shown.</summary>
    public Action<string>? Warn { get; init; }

    internal static ReadSettings Settings(ReadOptions? options) => options is null ? new() : new()
    {
        Format = options.Format,
        HasHeader = options.HasHeader,
        WeightName = options.WeightName,
        Unweighted = options.Unweighted,
        SumDuplicates = options.SumDuplicates,
        IgnoreCounts = options.IgnoreCounts,
        Warn = options.Warn ?? (_ => { }),
    };
}
