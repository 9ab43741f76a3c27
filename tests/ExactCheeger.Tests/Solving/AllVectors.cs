namespace ExactCheeger.Tests.Solving;

internal static class AllVectors
{
    /// <summary>Every vector of ±1, or of −1, 0 and 1.</summary>
    public static IEnumerable<sbyte[]> Of(int length, bool zeros)
    {
        if (length == 0)
            return [[]];
        sbyte[] sides = zeros ? [1, 0, -1] : [1, -1];
        return Of(length - 1, zeros).SelectMany(x => sides.Select(side => (sbyte[])[.. x, side]));
    }
}
