namespace ExactCheeger.Checker;

/// <summary>An entry of a symmetric matrix off the diagonal. It stands for its mirror image too.</summary>
internal readonly record struct Entry<T>(int Row, int Column, T Value);

/// <summary>Some columns of a factor, which are 0 outside the ascending <paramref name="Rows"/>.</summary>
/// <param name="Rows">Positions, at least as many as there are columns.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Values">Column after column, then anything. Column k is taken to be 0 in the first k rows.</param>
internal sealed record Panel(int[] Rows, int Width, long[] Values);

/// <summary>A matrix R in fixed point, with a row at each of the <paramref name="Positions"/>.</summary>
/// <param name="Positions">The row of R that belongs to each row of the matrix.</param>
/// <param name="Panels">The columns of R.</param>
internal sealed record Factor(int[] Positions, IEnumerable<Panel> Panels)
{
    public const int FractionBits = 24;
    public const int MostWidth = 1024;
}

/// <summary>The one door for untrusted arithmetic. Whatever comes through it is checked in integers.</summary>
internal interface IFactorProposer
{
    /// <summary>An R that leaves the matrix less R·Rᵀ diagonally dominant, or null. Any thread may ask.</summary>
    Factor? Propose(ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, Resources resources);
}
