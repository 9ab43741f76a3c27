using System.Numerics;

namespace ExactCheeger.Solving.Tree;

/// <summary>
/// The open goals of a tree, and their memory. The weakest go first, which closes the interval steadily and finds
/// better vectors early. Where memory is short the newest go first, and past that warm starts are dropped.
/// </summary>
internal sealed class OpenGoals(MemoryAccount memory)
{
    private readonly SortedSet<Entry> weakest = [];
    private readonly List<Node> newest = [];
    private readonly Dictionary<Node, object[]> holders = [];
    private long age;

    public int Count => weakest.Count + newest.Count;

    public IEnumerable<Node> All => weakest.Select(entry => entry.Node).Concat(newest);

    public Node Next => newest.Count > 0 ? newest[^1] : weakest.Min!.Node;

    public void Add(Node node)
    {
        Hold(node);
        if (memory.IsCrowded)
            newest.Add(node);
        else
            weakest.Add(new(node, node.Floor, node.Forecast, age++));
    }

    /// <summary>The goal's memory stays on the account until it is released.</summary>
    public Node Take()
    {
        var node = Next;
        if (newest.Count > 0)
            newest.RemoveAt(newest.Count - 1);
        else
            weakest.Remove(weakest.Min!);
        return node;
    }

    /// <summary>Takes goals out of turn. The rule gets all of them, about the oldest first.</summary>
    public Node[] Take(Func<IEnumerable<Node>, IEnumerable<Node>> choose)
    {
        Node[] chosen = [.. choose(weakest.OrderBy(entry => entry.Age).Select(entry => entry.Node).Concat(newest))];
        weakest.RemoveWhere(entry => chosen.Contains(entry.Node));
        newest.RemoveAll(chosen.Contains);
        return chosen;
    }

    /// <summary>Puts a goal's present memory on the account, whether or not it is open.</summary>
    public void Hold(Node node)
    {
        Release(node);
        var holdings = node.Holdings.ToArray();
        Array.ForEach(holdings, each => memory.Hold(each.Holder, each.Bytes));
        holders[node] = Array.ConvertAll(holdings, each => each.Holder);
    }

    public void Release(Node node)
    {
        if (holders.Remove(node, out object[]? held))
            Array.ForEach(held, memory.Release);
    }

    /// <summary>The goals that come last lose their warm starts, until all fits again.</summary>
    public void MakeRoom()
    {
        if (memory.Room >= 0)
            return;
        var last = weakest.Reverse().Select(entry => entry.Node);
        foreach (var node in last.Concat(newest).SkipLast(1).TakeWhile(_ => memory.IsCrowded))
        {
            node.Forget();
            Hold(node);
        }
    }

    public void Clear()
    {
        weakest.Clear();
        newest.Clear();
        Array.ForEach([.. holders.Keys], Release);
    }

    private sealed record Entry(Node Node, BigInteger? Floor, double Forecast, long Age) : IComparable<Entry>
    {
        public int CompareTo(Entry? other) => Floor != other!.Floor ? Nullable.Compare(Floor, other.Floor)
            : Forecast != other.Forecast ? other.Forecast.CompareTo(Forecast)
            : Age.CompareTo(other.Age);
    }
}
