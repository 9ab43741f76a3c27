namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>What a Cholesky factorisation in doubles proves. docs/methods/bounds.md derives it.</summary>
internal static class CholeskyMargin
{
    /// <summary>
    /// While the diagonal lies between this and its reciprocal, underflow costs any entry less than one more rounding.
    /// </summary>
    public const double LeastDiagonal = 1e-100;

    /// <summary>
    /// Let Ã hold the nearest doubles to the entries of A. If the factorisation of Ã meets only positive pivots, in any
    /// order of summation and with or without fused operations, then xᵀAx ≥ −Of(order)·Σ ãᵢᵢ·xᵢ² for every x.
    /// </summary>
    /// <remarks>
    /// The computed factor has RᵀR = A + E with |Eᵢⱼ| ≤ γ·√(ãᵢᵢãⱼⱼ). To first order γ is (order + 4)·2⁻⁵³: Demmel's
    /// order + 1 roundings, and one each for the pivot's reciprocal, the conversion and underflow. Cauchy–Schwarz adds
    /// the factor order, and the factor 2 covers the higher-order terms and the rounding of this formula.
    /// </remarks>
    public static double Of(int order) => 2.0 * order * (order + 4.0) / (1L << 53);
}
