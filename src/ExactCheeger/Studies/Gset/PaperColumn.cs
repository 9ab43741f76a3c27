using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.RecursiveCut;
using Rationals;

namespace ExactCheeger.Studies.Gset;

/// <summary>A column of Table 2, which holds ratios, or of Table 3, which holds the cuts of RSC.</summary>
internal sealed record PaperColumn(bool IsCut, Objective Objective, Partition Partition)
{
    /// <summary>Table 2 and then Table 3, in the paper's order.</summary>
    public static IReadOnlyList<PaperColumn> All { get; } =
    [
        .. from isCut in (bool[])[false, true]
           from objective in (Objective[])[Objective.HPlus, Objective.HHatPlus]
           from partition in (Partition[])[Partition.Threshold, Partition.InversePower]
           select new PaperColumn(isCut, objective, partition),
    ];

    /// <summary>The spelling in JSON and CSV, such as <c>rsc_hPlus_2tsc</c>.</summary>
    public string Name => $"{(IsCut ? "rsc_" : "")}{Objective.Name()}_{Partition.Name()}";

    /// <summary>A value to as many places as the paper prints.</summary>
    public string Print(Rational value) => value.ToDecimalText(IsCut ? 0 : PublishedTables.Places);
}
