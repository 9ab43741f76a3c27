namespace ExactCheeger;

/// <summary>How a level of the recursive spectral cut finds its ternary cut.</summary>
public enum Partition
{
    /// <summary>IP or ÎP, from the threshold cut.</summary>
    InversePower,

    /// <summary>2TSC: the best threshold cut of the top eigenvector.</summary>
    Threshold,

    /// <summary>OPT: a proven optimum, by exact search.</summary>
    Optimal,
}
