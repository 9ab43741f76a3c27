namespace ExactCheeger.Paper.RecursiveCut;

internal static class Partitions
{
    /// <summary>The spelling in options and JSON.</summary>
    public static string Name(this Partition partition) => partition switch
    {
        Partition.InversePower => "ip",
        Partition.Threshold => "2tsc",
        _ => "opt",
    };
}
