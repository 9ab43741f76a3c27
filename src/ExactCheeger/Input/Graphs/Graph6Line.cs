using System.Numerics;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// One line of nauty's graph6, sparse6 or digraph6 (formats.txt in its manual), checked and ready to list its edges.
/// Each character holds six bits, plus 63.
/// </summary>
internal ref struct Graph6Line
{
    public const int Bias = 63;

    private readonly ReadOnlySpan<byte> body;
    private readonly byte kind;
    private int bit, row, column;

    /// <summary>Takes a line without its end, with or without the optional header.</summary>
    public Graph6Line(ReadOnlySpan<byte> line)
    {
        line = WithoutHeader(line);
        if (line is [(byte)':' or (byte)'&' or (byte)';', ..])
        {
            kind = line[0];
            line = line[1..];
        }

        // The number of vertices takes one character, or three after "~", or six after "~~".
        var (sizeStart, sizeEnd) = line switch
        {
            [(byte)'~', (byte)'~', ..] => (2, 8),
            [(byte)'~', ..] => (1, 4),
            _ => (0, 1),
        };
        int stray = line.IndexOfAnyExceptInRange((byte)'?', (byte)'~');
        if (kind == ';')
            Problem = "incremental sparse6 is not read; convert it with nauty's copyg -s";
        else if (stray >= 0)
            Problem = $"{Spell(line[stray])} is not a character of {Name}";
        else if (line.Length < sizeEnd)
            Problem = $"the {Name} line is truncated before its number of vertices ends";
        if (Problem is not null)
            return;

        long n = 0;
        foreach (byte six in line[sizeStart..sizeEnd])
            n = (n << 6) | (long)(six - Bias);
        body = line[sizeEnd..];
        if (n > InputLimits.Vertices)
            Problem = $"{n} vertices are more than the limit of {InputLimits.Vertices}";
        else if (kind != ':')
            Problem = CheckLength(n);
        VertexCount = Problem is null ? (int)n : 0;
        column = IsSimple ? 1 : 0;
    }

    /// <summary>Why the line is no graph; null if it is one.</summary>
    public string? Problem { get; }

    public int VertexCount { get; }

    public readonly bool IsDirected => kind == '&';

    /// <summary>True for graph6 itself, which can hold no loop and no repeated edge.</summary>
    public readonly bool IsSimple => kind == 0;

    private readonly string Name => kind switch
    {
        0 => "graph6",
        (byte)'&' => "digraph6",
        _ => "sparse6",
    };

    public static ReadOnlySpan<byte> WithoutHeader(ReadOnlySpan<byte> line)
    {
        if (line is not [(byte)'>', ..])
            return line;
        if (line.StartsWith(">>graph6<<"u8))
            return line[10..];
        if (line.StartsWith(">>sparse6<<"u8))
            return line[11..];
        if (line.StartsWith(">>digraph6<<"u8))
            return line[12..];
        return line;
    }

    /// <summary>
    /// The next edge. In graph6, <paramref name="from"/> is the lower end, and edges come sorted by the upper.
    /// </summary>
    public bool Next(out int from, out int to) =>
        kind == ':' ? NextListed(out from, out to) : NextInMatrix(out from, out to);

    private static string Spell(byte code) => code is >= 32 and < 127 ? $"'{(char)code}'" : $"byte {code}";

    private readonly string? CheckLength(long n)
    {
        long bits = IsDirected ? n * n : n * (n - 1) / 2;
        long needed = (bits + 5) / 6;
        if (body.Length != needed)
        {
            return $"the {Name} line is {(body.Length < needed ? "truncated" : "too long")}: "
                + $"{n} vertices take {Phrases.Count(needed, "character")} after the size, and it has {body.Length}";
        }

        int paddingMask = (1 << (int)((6 * needed) - bits)) - 1;
        if (needed > 0 && ((body[^1] - Bias) & paddingMask) != 0)
            return $"the {Name} line ends in padding that is not zero";
        return null;
    }

    private int TakeBit()
    {
        var (index, offset) = Math.DivRem(bit++, 6);
        return ((body[index] - Bias) >> (5 - offset)) & 1;
    }

    // graph6 holds the upper triangle column by column, and digraph6 the whole matrix. The padding is known to be zero.
    private bool NextInMatrix(out int from, out int to)
    {
        while (bit < 6 * body.Length)
        {
            (from, to) = IsDirected ? (column, row) : (row, column);
            if (++row == (IsDirected ? VertexCount : column))
                (row, column) = (0, column + 1);
            if (TakeBit() == 1)
                return true;
        }

        (from, to) = (0, 0);
        return false;
    }

    // sparse6 is a list of items, each a bit and a vertex. A set bit advances the current vertex. If the item's vertex
    // is higher it becomes the current one, and otherwise an edge joins the two.
    private bool NextListed(out int from, out int to)
    {
        int width = VertexCount <= 1 ? 0 : BitOperations.Log2((uint)VertexCount - 1) + 1;
        while (bit + 1 + width <= 6 * body.Length && (column += TakeBit()) < VertexCount)
        {
            int other = 0;
            for (int taken = 0; taken < width; taken++)
                other = (other << 1) | TakeBit();
            (from, to) = (other, column);
            if (other <= column)
                return true;
            column = other;
        }

        (from, to) = (0, 0);
        return false;
    }
}
