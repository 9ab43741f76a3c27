using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Tree;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>The first shard that needs a tree splits its goals until they are small, and deals them out.</summary>
internal static class Dealer
{
    // Forecasts of single goals are rough, so each shard needs many for their errors to cancel.
    private const int GoalsPerShard = 8;
    private const int LeastGoals = 64;

    /// <summary>Returns once the tree of the best cut has a deal, or the work is stopped.</summary>
    public static ExactValue SeeToDeal(GoalTree tree, TreeJournal journal, Share shard, ExactValue known, Work work)
    {
        if (journal.DealFor(known.Witness) is not null)
            return known;
        using var dealing = journal.Checkpoint.WaitToDeal(work);
        known = journal.Cuts.Trade(known, looksNow: true);
        double before = tree.Spent;
        tree.Close();
        for (tree.IsSpreading = true; !work.IsStopped && journal.DealFor(known.Witness) is null;)
        {
            tree.Aim(known, work);
            if (tree.IdleUntil == 0 && IsWorthSplitting(tree, shard, tree.Spent - before))
                known = journal.Cuts.Trade(tree.Search(known, allowance: 0, work));
            else if (!work.IsStopped)
                journal.DealOut(known.Witness, tree.Open, shard);
        }

        tree.IsSpreading = false;
        tree.Close();
        return known;
    }

    // The other shards wait meanwhile, so dealing should take no longer than the largest goal would hold one up.
    private static bool IsWorthSplitting(GoalTree tree, Share shard, double spent)
    {
        double[] sizes = [0, .. tree.Open.Select(node => node.Size)];
        double fraction = sizes.Max() / (1 + sizes.Sum());
        double goals = LeastGoals + ((double)GoalsPerShard * shard.Count);
        return tree.Open.Any(node => node.IsTrunk) || (fraction > 1 / goals && fraction * tree.EffortLeft > spent);
    }
}
