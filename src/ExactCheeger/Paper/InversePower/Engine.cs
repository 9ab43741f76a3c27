namespace ExactCheeger;

/// <summary>What solves the inner problems of IP and ÎP. Both give the same iterates.</summary>
public enum Engine
{
    /// <summary>A minimum cut in integers.</summary>
    Fast,

    /// <summary>The simplex method in rationals.</summary>
    Exact,
}
