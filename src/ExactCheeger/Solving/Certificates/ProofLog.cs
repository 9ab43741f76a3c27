namespace ExactCheeger.Solving.Certificates;

/// <summary>The proof of a depth-first search, which makes its steps in the checker's order.</summary>
internal sealed class ProofLog
{
    private readonly ProofStore store = new();
    private readonly StepWriter writer = new();
    private readonly List<Func<byte[]>> pieces = [];

    /// <summary>The number of writes so far.</summary>
    public int Length => pieces.Count;

    public void Write(Action<StepWriter> writeSteps)
    {
        writer.Clear();
        writeSteps(writer);
        pieces.Add(store.Keep(writer.Written.ToArray()));
    }

    /// <summary>The steps of the first writes, or of all so far.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Steps(int? length = null) =>
        pieces.Take(length ?? Length).Select(fetch => (ReadOnlyMemory<byte>)fetch());
}
