using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Core.Numbers;

/// <summary>An array that starts on a cache line, because a SIMD load across two lines takes twice as long.</summary>
internal readonly struct AlignedArray<T>
    where T : struct
{
    private const int LineBytes = 64;
    private readonly T[] items;
    private readonly int start;
    private readonly int length;

    public AlignedArray(int length)
    {
        items = GC.AllocateArray<T>(length + (LineBytes / Unsafe.SizeOf<T>()), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(items, 0) & (LineBytes - 1)) / Unsafe.SizeOf<T>();
        this.length = length;
    }

    public Span<T> Span => items.AsSpan(start, length);

    /// <summary>The same memory, one cache line at a time.</summary>
    public Span<Vector512<T>> Vectors => MemoryMarshal.Cast<T, Vector512<T>>(Span);
}
