namespace ExactCheeger;

/// <summary>The three nonlinear eigenproblems. Each eigenvalue is the operator's quotient at its eigenvector.</summary>
public enum SpectralOperator
{
    /// <summary>Δ₁⁺: 0 ∈ ∂I⁺(x) − μ·∂‖x‖, with the quotient I⁺/‖x‖.</summary>
    Signless,

    /// <summary>Δ̂₁⁺: 0 ∈ (1 − μ)·∂I⁺(x) − μ·∂I(x), with the quotient I⁺/(I⁺ + I).</summary>
    Modified,

    /// <summary>Δ₁: 0 ∈ ∂I(x) − μ·∂‖x‖, with the quotient I/‖x‖. For positive weights only.</summary>
    Laplacian,
}
