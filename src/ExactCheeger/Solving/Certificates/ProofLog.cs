namespace ExactCheeger.Solving.Certificates;

/// <summary>The proof of a depth-first search, which makes its steps in the checker's order.</summary>
internal sealed class ProofLog
{
    private readonly ProofStore store = new();
    private readonly StepWriter writer = new();
    private readonly List<Func<byte[]>> pieces = [];

    public int Pieces => pieces.Count;

    /// <summary>Adds one piece.</summary>
    public void Write(Action<StepWriter> writeSteps)
    {
        writer.Clear();
        writeSteps(writer);
        pieces.Add(store.Keep(writer.Written.ToArray()));
    }

    /// <summary>The first pieces, or all so far.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Steps(int? count = null) =>
        pieces.Take(count ?? Pieces).Select(fetch => (ReadOnlyMemory<byte>)fetch());
}
