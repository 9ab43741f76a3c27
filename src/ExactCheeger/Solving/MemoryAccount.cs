namespace ExactCheeger.Solving;

/// <summary>Some memory, and the object that stands for it wherever it is shared.</summary>
internal sealed record Holding(object Holder, long Bytes);

/// <summary>
/// The one account of what a run keeps in memory. Open goals and their warm starts are <i>held</i>. That sum is the
/// same for any number of threads, so decisions may depend on it. Tables, factors and workspaces are <i>lent</i> from
/// the rest, and a thread that asks for too much only waits for the others.
/// </summary>
internal sealed class MemoryAccount(long total)
{
    private readonly Dictionary<object, Charge> holders = new(ReferenceEqualityComparer.Instance);

    // Workspaces that were given back. They are kept until their room is needed.
    private readonly List<Spare> spares = [];
    private long lent;

    public long Held { get; private set; }

    /// <summary>The most that can be lent at once.</summary>
    public long Free => total - Held;

    /// <summary>What may still be held. The other half is kept for loans.</summary>
    public long Room => (total / 2) - Held;

    /// <summary>From here on, searches go depth first, so that few goals stay open.</summary>
    public bool IsCrowded => Held > total / 4;

    /// <summary>The most that was held and lent together.</summary>
    public long Peak { get; private set; }

    /// <summary>A holder is charged once, however many users share it. Only between batches.</summary>
    public void Hold(object holder, long bytes)
    {
        var (charged, users) = holders.GetValueOrDefault(holder) ?? new(0, 0);
        Held += bytes - charged;
        holders[holder] = new(bytes, users + 1);
        Peak = Math.Max(Peak, Held);
    }

    public void Release(object holder)
    {
        var (bytes, users) = holders[holder];
        holders[holder] = new(bytes, users - 1);
        if (users == 1 && holders.Remove(holder))
            Held -= bytes;
    }

    /// <summary>Runs a computation that needs this much while it lasts.</summary>
    public TResult Lend<TResult>(long bytes, Func<TResult> compute)
    {
        Reserve(bytes, key: null);
        try
        {
            return compute();
        }
        finally
        {
            Return(bytes, spare: null);
        }
    }

    /// <summary>The same with a workspace, which is made only if no earlier one with this key is spare.</summary>
    public TResult Lend<TWorkspace, TResult>(
        object key, long bytes, Func<TWorkspace> create, Func<TWorkspace, TResult> compute)
        where TWorkspace : class
    {
        var workspace = (TWorkspace?)Reserve(bytes, key);
        try
        {
            return compute(workspace ??= create());
        }
        finally
        {
            Return(bytes, workspace is null ? null : new(key, workspace, bytes));
        }
    }

    /// <summary>Lets go of the workspaces that nobody is using.</summary>
    public void DropSpares()
    {
        lock (spares)
            spares.Clear();
    }

    private object? Reserve(long bytes, object? key)
    {
        lock (spares)
        {
            while (lent > 0 && lent + bytes > Free)
                Monitor.Wait(spares);
            lent += bytes;
            int place = spares.FindLastIndex(spare => spare.Key == key);
            object? workspace = place < 0 ? null : spares[place].Workspace;
            if (place >= 0)
                spares.RemoveAt(place);

            // Spares are worth keeping only for the goals in hand, of which each thread has one.
            while (spares.Count > 0 && (place < 0 && spares.Count > Environment.ProcessorCount || InUse() > Free))
                spares.RemoveAt(0);
            Peak = Math.Max(Peak, Held + InUse());
            return workspace;
        }

        long InUse() => lent + spares.Sum(spare => spare.Bytes);
    }

    private void Return(long bytes, Spare? spare)
    {
        lock (spares)
        {
            lent -= bytes;
            if (spare is not null)
                spares.Add(spare);
            Monitor.PulseAll(spares);
        }
    }

    private sealed record Charge(long Bytes, int Users);

    private sealed record Spare(object Key, object Workspace, long Bytes);
}
