using System.Runtime.InteropServices;

namespace ExactCheeger.Input.Building;

/// <summary>An edge as a file gives it. The weight is a code of the <see cref="WeightTable"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct EdgeEntry(int From, int To, int Line, long Weight);

/// <summary>The entries of a file in order. They are kept in blocks, so that growing never copies them all.</summary>
internal sealed class EdgeLog
{
    private const int BlockBits = 16;
    private const int BlockSize = 1 << BlockBits;

    private EdgeEntry[][] blocks = [new EdgeEntry[16]];

    public int Count { get; private set; }

    public ref EdgeEntry this[int index] => ref blocks[index >> BlockBits][index & (BlockSize - 1)];

    public void Clear()
    {
        blocks = [new EdgeEntry[16]];
        Count = 0;
    }

    public void Add(EdgeEntry entry)
    {
        if (Count >> BlockBits == blocks.Length)
            blocks = [.. blocks, new EdgeEntry[BlockSize]];
        else if (Count == blocks[0].Length && Count < BlockSize)
            Array.Resize(ref blocks[0], 2 * Count);
        this[Count++] = entry;
    }

    /// <summary>
    /// Sorts the entries once, and returns a function that can run through them any number of times. It calls its
    /// argument for each pair of vertices, in the graph's order of edges, with that pair's entries in the file's order.
    /// The list of entries is reused between calls.
    /// </summary>
    public Action<Action<int, int, List<EdgeEntry>>> GroupByPair(int vertexCount)
    {
        // A counting sort by the lower end. Each bucket is then sorted by keys with the upper end in the high 32 bits
        // and the entry's index in the low 32.
        var ends = new int[vertexCount + 1];
        for (int e = 0; e < Count; e++)
            ends[Math.Min(this[e].From, this[e].To) + 1]++;
        for (int v = 0; v < vertexCount; v++)
            ends[v + 1] += ends[v];
        var keys = new long[Count];
        for (int e = 0; e < Count; e++)
        {
            int lower = Math.Min(this[e].From, this[e].To);
            int upper = Math.Max(this[e].From, this[e].To);
            keys[ends[lower]++] = ((long)upper << 32) | (uint)e;
        }

        for (int v = 0, start = 0; v < vertexCount; start = ends[v++])
            keys.AsSpan(start..ends[v]).Sort();

        return visit =>
        {
            List<EdgeEntry> entries = [];
            for (int tail = 0, at = 0; tail < vertexCount; tail++)
            {
                while (at < ends[tail])
                {
                    int head = (int)(keys[at] >> 32);
                    for (entries.Clear(); at < ends[tail] && keys[at] >> 32 == head; at++)
                        entries.Add(this[(int)keys[at]]);
                    visit(tail, head, entries);
                }
            }
        };
    }
}
