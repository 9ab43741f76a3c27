using ExactCheeger.Input;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// Joins the parts of a job into the result that a single run would give. Parts that are missing, repeated, incomplete
/// or from another job are refused.
/// </summary>
internal sealed class CensusMerge
{
    private const int MostMissingShown = 20;

    private readonly Dictionary<ulong, string> seen = [];
    private (string Name, CensusPart? Part, CensusTally Sum)? first;

    /// <summary>False when the parts carry no label, so that a missing one cannot be noticed.</summary>
    public bool AreLabelled => first?.Part is not null;

    /// <summary>Whether a part's label lacks some of geng's flags, so that not all of them are compared.</summary>
    public bool HasAbridgedLabel { get; private set; }

    /// <summary>Adds the parts in a file, one a line.</summary>
    public void AddFile(string path, ReadSettings settings)
    {
        using var stream = ByteSource.Open(path, settings);
        var lines = new LineReader(stream, new(path, settings));
        bool isEmpty = true;
        while (lines.Read())
        {
            if (lines.Text.IsWhiteSpace())
                continue;
            string name = $"{path}:{lines.Number}";
            Add(name, CensusJson.Read(name, lines.Text.ToString()));
            isEmpty = false;
        }

        if (isEmpty)
            throw new InputException(path, null, "is empty, as an incomplete run leaves it. Run that part again.");
    }

    /// <exception cref="InputException">The part is incomplete, repeated or from another job.</exception>
    public void Add(string name, CensusResult result)
    {
        var (tally, complete, part) = result;
        if (!complete)
            throw new InputException(name, null, $"{Describe(part)} is incomplete. Run it again.");
        first ??= (name, part, new(tally.Questions));
        var (firstName, firstPart, sum) = first.Value;
        if (Difference(firstPart, sum, result) is { } difference)
            throw new InputException(name, null, $"is from a different job than {firstName}: {difference}.");

        // Later parts are compared with the fullest label so far.
        if (part is not null && part.Job.Length > firstPart!.Job.Length)
            first = (name, part, sum);
        HasAbridgedLabel |= part is not null && GengLog.IsAbridged(part.Job);

        // Parts without a label are told apart by their graphs. Empty ones are all alike, and add nothing.
        ulong identity = part is null ? tally.Fingerprint : (ulong)part.Share.Index;
        if ((part is not null || tally.Graphs > 0) && !seen.TryAdd(identity, name))
            throw new InputException(name, null, $"{Describe(part)} is repeated: {seen[identity]} holds it too.");
        if (tally.Graphs > long.MaxValue - sum.Graphs)
            throw new InputException(name, null, "brings the number of graphs above 2^63.");
        sum.Add(tally);
    }

    /// <summary>The whole, after at least one <see cref="Add"/>.</summary>
    /// <exception cref="InputException">A part is missing.</exception>
    public CensusResult Finish()
    {
        var (name, part, sum) = first!.Value;
        if (part is null || seen.Count == part.Share.Count)
            return new(sum, Complete: true, Part: null);
        int missing = part.Share.Count - seen.Count;
        var indices = Enumerable.Range(0, part.Share.Count).Where(index => !seen.ContainsKey((ulong)index));
        string list = string.Join(", ", indices.Take(MostMissingShown)) + (missing > MostMissingShown ? ", ..." : ".");
        string verb = missing == 1 ? "is" : "are";
        throw new InputException(
            name, null, $"{missing} of the {part.Share.Count} parts of its job {verb} missing: {list}");
    }

    private static string Describe(CensusPart? part) => part is null ? "this part" : $"part {part.Share}";

    private static string? Difference(CensusPart? job, CensusTally sum, CensusResult result)
    {
        var (tally, _, part) = result;
        if (tally.Questions != sum.Questions)
            return "they differ in --rsc, --ip or --seed";
        if (part is not null && job is not null)
        {
            if (part.Share.Count != job.Share.Count)
                return $"it is one of {part.Share.Count} parts, not of {job.Share.Count}";
            bool isSameJob = GengLog.MayBeSameJob(part.Job, job.Job);
            return isSameJob ? null : $"it is a part of '{part.Job}', not of '{job.Job}'";
        }

        if (part is not null || job is not null)
            return "only one of them was made with --shard or --geng-log";
        bool sameOrders = tally.Graphs == 0
            || sum.Graphs == 0
            || tally.Orders.Keys.ToHashSet().SetEquals(sum.Orders.Keys);
        return sameOrders ? null : "their graphs have different numbers of vertices";
    }
}
