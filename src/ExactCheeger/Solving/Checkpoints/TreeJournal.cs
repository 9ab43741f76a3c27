using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tree;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>What a checkpoint has for a tree.</summary>
/// <param name="Open">The goals that are this run's to search.</param>
/// <param name="Effort">What the stored parts took.</param>
/// <param name="IsUnchecked">Whether the tree rests on any of them.</param>
internal sealed record Resumed(List<Node> Open, double Effort, bool IsUnchecked);

/// <summary>
/// One tree's view of a checkpoint: it stores each turn as a part, and builds the tree again from parts.
/// </summary>
internal sealed class TreeJournal(Checkpoint checkpoint, RatioProblem problem, int firstVertex)
{
    private readonly Dictionary<Guid, Deal> deals = [];

    public Checkpoint Checkpoint => checkpoint;

    public CutExchange Cuts { get; } = new(checkpoint, problem, $"{problem.Quantity.Name()}-{firstVertex}");

    /// <summary>Stores a finished turn, and names the goals that it has left open. From any thread.</summary>
    public void Save(Node node, Node[] open, Turn turn)
    {
        if (turn.Better is not null)
            Cuts.Keep(turn.Better);

        // An ancestor's floor closes a goal without any steps of its own. It is quickly closed again if need be.
        bool hasNoSteps = node.Floor >= turn.Limit ? !node.Proof!.Reaches(turn.Limit) : open.Contains(node);
        if (hasNoSteps || (turn.Better is not null && !problem.HasOneForm))
            return;

        // The fork may be divided again, so it needs a name of its own.
        var fork = turn.Fork?.Node ?? node;
        if (fork != node)
            Save(node, [fork], turn.Limit, effort: 0);
        Save(fork, open, turn.Limit, turn.Spent);
    }

    /// <summary>Puts the stored parts under the first goal. A shard with a deal gets only its own goals.</summary>
    public Resumed Resume(Node first, TernaryCut witness)
    {
        checkpoint.Journals.Refresh();
        var limit = problem.Limit(problem.Lambda(witness.Value));
        var deal = DealFor(witness);
        var (open, effort, isUnchecked) = (new List<Node>(), 0.0, false);
        first.Name = NameOfFirst(witness);
        var pending = new Stack<(Node Node, Trail? Trail, int? Owner)>([(first, null, null)]);
        while (pending.TryPop(out var next))
        {
            var (node, trail, owner) = (next.Node, next.Trail, deal?.OwnerOf(next.Node.Name) ?? next.Owner);
            if (BestPart(node.Name, limit) is not { } part)
            {
                // Damage may open a goal that was not dealt.
                if (deal is null || (owner ?? 0) == checkpoint.Shard?.Index)
                    open.Add(node);
                continue;
            }

            (effort, isUnchecked) = (effort + part.Effort, true);

            // This run's own parts are sound if the paths that led to them are.
            var culprit = checkpoint.Journals.IsOwn(part) ? trail?.Culprit ?? part : part;
            var cases = Array.ConvertAll(part.Holes, hole => new Trail(trail, hole, culprit));
            var nodes = Array.ConvertAll(cases, each => NodeOf(each, part.Goal, first));
            (int, ProofNode)[] holes = [.. part.Holes.Zip(nodes, (hole, each) => (hole.Offset, each.Proof!))];

            // A shard gives no verdict, so it keeps no proof.
            if (checkpoint.Shard is null)
                node.Proof!.Restore(() => Journals.StepsOf(part), holes, culprit);
            foreach (var (each, below) in nodes.Zip(cases))
                pending.Push((each, below, owner));
        }

        return new(open, effort, isUnchecked);
    }

    /// <summary>Null unless this is a shard, and the tree of this witness has been dealt out.</summary>
    public Deal? DealFor(TernaryCut witness)
    {
        if (checkpoint.Shard is null)
            return null;
        string path = checkpoint.PathOf(NameOfDeal(witness));
        if (deals.TryGetValue(NameOfFirst(witness), out var deal) || !File.Exists(path))
            return deal;
        if (Deal.Parse(File.ReadAllText(path)) is { } stored)
            return deals[NameOfFirst(witness)] = stored;
        checkpoint.Warn($"{path} is damaged, so the goals are dealt again");
        File.Delete(path);
        return null;
    }

    public void DealOut(TernaryCut witness, IEnumerable<Node> open, Share shard)
    {
        checkpoint.Journals.Flush();
        var deal = Deal.Of(open.Select(node => (node.Name, node.Size)), shard.Count);
        checkpoint.Put(NameOfDeal(witness), deal.ToString());
    }

    private static Node NodeOf(Trail trail, Guid parent, Node first) =>
        new(new Lazy<Goal>(() => Rebuild(first.Goal, trail)), new() { Culprit = trail.Culprit }, first.Attempts.Length)
        {
            Name = trail.Hole.NameBelow(parent),
            Heir = trail.Hole.Tactic < first.Attempts.Length ? trail.Hole.Tactic : null,
            IsTrunk = trail.Hole.IsTrunk,
            Forecast = trail.Hole.Forecast,
            Size = trail.Hole.Forecast,
        };

    private static Goal Rebuild(Goal first, Trail last)
    {
        var trails = new Stack<Trail>();
        for (var trail = last; trail is not null; trail = trail.Before)
            trails.Push(trail);
        List<Move> path = [.. first.Path];
        int known = path.Count;
        foreach (var (_, hole, culprit) in trails)
        {
            path = PathCode.Read(hole.Moves) is { } own && hole.SharedMoves >= known && hole.SharedMoves <= path.Count
                ? [.. path[..hole.SharedMoves], .. own]
                : throw LeadsNowhere(culprit);
        }

        return path.Skip(known).Aggregate(
            first, (goal, move) => PathCode.After(goal, move) ?? throw LeadsNowhere(last.Culprit));

        static DamagedPartException LeadsNowhere(Part part) => new(part, "has a path that leads to no goal");
    }

    private Guid NameOfFirst(TernaryCut witness) => Part.Digest(
        $"{checkpoint.Question} {problem.Quantity.Name()} {firstVertex} "
        + (problem.HasOneForm ? "" : witness.Value.ToText()));

    private string NameOfDeal(TernaryCut witness) =>
        Path.Combine(Deal.Folder, $"{NameOfFirst(witness):N}-{checkpoint.Shard?.Count}");

    private void Save(Node node, Node[] open, BigInteger limit, double effort)
    {
        var byProof = open.ToDictionary(each => each.Proof!);
        Move[] path = [.. node.Goal.Path];
        using var steps = new MemoryStream();
        List<Hole> holes = [];
        foreach (var (owner, piece) in node.Proof!.Pieces(limit, isHole: byProof.ContainsKey))
        {
            steps.Write(piece.Span);
            if (!byProof.TryGetValue(owner, out var left))
                continue;
            Move[] longer = [.. left.Goal.Path];
            int shared = path.AsSpan().CommonPrefixLength(longer);
            string moves = PathCode.Write(longer.Skip(shared));
            holes.Add(new((int)steps.Length, left.Heir ?? 0, left.IsTrunk, left.Size, shared, moves));
            left.Name = holes[^1].NameBelow(node.Name);
        }

        var bytes = steps.GetBuffer().AsSpan(0, (int)steps.Length);
        checkpoint.Journals.Append(new(node.Name, limit, effort, bytes.Length, Part.Digest(bytes), [.. holes]), bytes);
    }

    // A part for a lower limit was made with a cut that is lost. Runs may also have divided one goal in different ways.
    private Part? BestPart(Guid goal, BigInteger limit)
    {
        var usable = checkpoint.Journals[goal].Where(part => part.Limit >= limit).ToArray();
        return usable.Length > 1 ? usable.MinBy(part => EffortLeft(part, limit)) : usable.FirstOrDefault();
    }

    private double EffortLeft(Part top, BigInteger limit)
    {
        double left = 0;
        for (var pending = new Stack<Part>([top]); pending.TryPop(out var part);)
        {
            foreach (var hole in part.Holes)
            {
                var usable = checkpoint.Journals[hole.NameBelow(part.Goal)].Where(each => each.Limit >= limit);
                if (usable.MinBy(each => each.Holes.Length) is { } below)
                    pending.Push(below);
                else
                    left += hole.Forecast;
            }
        }

        return left;
    }

    /// <summary>The holes that lead to a goal, each with the part to reject if it turns out wrong.</summary>
    private sealed record Trail(Trail? Before, Hole Hole, Part Culprit);
}
