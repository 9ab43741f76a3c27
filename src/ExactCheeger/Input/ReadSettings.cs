using ExactCheeger.Input.Models;

namespace ExactCheeger.Input;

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
