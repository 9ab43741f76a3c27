using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// Vector arithmetic in four lanes without fused multiplication, whatever the processor offers. Library routines use
/// the hardware's vector width, which changes the last bits of a result and would make witnesses differ by machine.
/// </summary>
internal static class DenseVectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] a, double[] b)
    {
        var left = Blocks(a);
        var right = Blocks(b);
        var sums = Vector256<double>.Zero;
        for (int i = 0; i < left.Length; i++)
            sums += left[i] * right[i];
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * left.Length; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>y += factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(double[] y, double factor, Span<double> x)
    {
        var target = Blocks(y);
        var source = Blocks(x);
        for (int i = 0; i < target.Length; i++)
            target[i] += source[i] * factor;
        for (int i = 4 * target.Length; i < y.Length; i++)
            y[i] += x[i] * factor;
    }

    /// <summary>Scales a non-zero vector to length 1, and returns the length it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Normalize(double[] x)
    {
        double length = Math.Sqrt(Dot(x, x));
        double factor = length > 0 ? 1 / length : 0;
        var blocks = Blocks(x);
        foreach (ref var block in blocks)
            block *= factor;
        for (int i = 4 * blocks.Length; i < x.Length; i++)
            x[i] *= factor;
        return length;
    }

    private static Span<Vector256<double>> Blocks(Span<double> x) => MemoryMarshal.Cast<double, Vector256<double>>(x);
}
