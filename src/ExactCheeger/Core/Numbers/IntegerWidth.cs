using System.Numerics;

namespace ExactCheeger.Core.Numbers;

/// <summary>A computation written once for every integer type.</summary>
internal interface IIntegerKernel<out TResult>
{
    TResult Run<T>()
        where T : struct, IBinaryInteger<T>, ISignedNumber<T>;
}

/// <summary>Picks the narrowest integer type in which a kernel cannot overflow.</summary>
internal static class IntegerWidth
{
    /// <param name="bound">A proven limit on the magnitude of every value that the kernel computes.</param>
    /// <param name="kernel">The computation.</param>
    public static TResult Run<TResult>(BigInteger bound, IIntegerKernel<TResult> kernel) =>
        BigInteger.Abs(bound).GetBitLength() switch
        {
            < 64 => kernel.Run<long>(),
            < 128 => kernel.Run<Int128>(),
            _ => kernel.Run<BigInteger>(),
        };

    /// <summary>
    /// The memory that one value takes in the type chosen for this bound. A BigInteger keeps its digits in an array of
    /// its own.
    /// </summary>
    public static long Bytes(BigInteger bound) => BigInteger.Abs(bound).GetBitLength() switch
    {
        < 64 => 8,
        < 128 => 16,
        var bits => 48 + (bits / 8),
    };
}
