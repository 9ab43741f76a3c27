namespace ExactCheeger.Solving.Checkpoints;

/// <summary>
/// The shard that owns each goal that was open at one time, and with it all goals below. It is stored, so that shards
/// agree on it whenever they start.
/// </summary>
internal sealed class Deal(Dictionary<Guid, int> owners)
{
    public const string Folder = "deals";

    /// <summary>The largest goal goes first, and each to the shard that has least so far (Graham's rule).</summary>
    public static Deal Of(IEnumerable<(Guid Goal, double Forecast)> goals, int shards)
    {
        var largestFirst = goals.OrderByDescending(each => each.Forecast).ToArray();
        var loads = new PriorityQueue<int, double>(
            Enumerable.Range(0, Math.Min(shards, largestFirst.Length)).Select(shard => (shard, 0.0)));
        Dictionary<Guid, int> owners = [];
        foreach (var (goal, forecast) in largestFirst)
        {
            loads.TryDequeue(out int shard, out double load);
            loads.Enqueue(owners[goal] = shard, load + forecast + 1);
        }

        return new(owners);
    }

    /// <summary>Null if the text is damaged.</summary>
    public static Deal? Parse(string text)
    {
        Dictionary<Guid, int> owners = [];
        foreach (string line in text.Split('\n'))
        {
            if (line.Split(' ') is [var name, var owner] && Guid.TryParse(name, out var goal)
                && int.TryParse(owner, out int shard))
            {
                owners[goal] = shard;
            }
        }

        return new Deal(owners) is var deal && deal.ToString() == text ? deal : null;
    }

    /// <summary>Null for a goal above or below those that were dealt.</summary>
    public int? OwnerOf(Guid goal) => owners.TryGetValue(goal, out int shard) ? shard : null;

    public override string ToString()
    {
        string lines = string.Concat(owners.OrderBy(each => each.Key).Select(each => $"{each.Key:N} {each.Value}\n"));
        return $"{lines}{Part.Digest(lines):N}\n";
    }
}
