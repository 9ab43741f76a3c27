using System.Buffers;
using ExactCheeger.Input;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// Consecutive graphs of one source, copied out of the reader so that a thread can work on them alone.
/// </summary>
internal sealed class Batch
{
    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<(Range Place, long Number, ulong Hash)> lines = [];

    public Origin Origin { get; private set; } = new("", new());

    public int Count => lines.Count;

    /// <summary>What ended the source after these graphs.</summary>
    public InputException? Failure { get; set; }

    /// <summary>Whether the run was interrupted while it waited for more lines. No batch follows.</summary>
    public bool IsCutShort { get; set; }

    public void Start(Origin origin)
    {
        Origin = origin;
        Failure = null;
        bytes.ResetWrittenCount();
        lines.Clear();
    }

    public void Add(ReadOnlySpan<byte> line, long number, ulong hash)
    {
        lines.Add((bytes.WrittenCount..(bytes.WrittenCount + line.Length), number, hash));
        bytes.Write(line);
    }

    public ReadOnlySpan<byte> Line(int index) => bytes.WrittenSpan[lines[index].Place];

    public long Number(int index) => lines[index].Number;

    public ulong Hash(int index) => lines[index].Hash;
}
