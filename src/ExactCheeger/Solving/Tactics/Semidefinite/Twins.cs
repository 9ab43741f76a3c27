using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// The classes of variables whose values can be exchanged without changing a form. docs/reference/proofs.md shows what
/// the search may conclude from them.
/// </summary>
internal static class Twins
{
    /// <summary>For each variable, the first of its class.</summary>
    public static int[] Leaders(Form form)
    {
        int[] leaders = [.. Enumerable.Range(0, form.VariableCount)];
        for (int v = 0; v < leaders.Length; v++)
        {
            int leader = 0;
            while (leader < v && !(leaders[leader] == leader && AreTwins(form, leader, v)))
                leader++;
            leaders[v] = leader;
        }

        return leaders;
    }

    /// <summary>Whether two twins are equal in some minimiser.</summary>
    public static bool Attract(Form form, int u, int v) =>
        form.Rough.Graph.EdgeBetween(u, v) is var edge
        && (edge < 0 || (form.Pairs[edge].Same.Sign <= 0 && form.Pairs[edge].Same <= form.Pairs[edge].Opposite));

    // Both lists of neighbours ascend, so they are compared in step.
    private static bool AreTwins(Form form, int u, int v)
    {
        var rows = form.Rough.Graph.Adjacency;
        if (rows.NeighboursOf(u).Length != rows.NeighboursOf(v).Length
            || form.IsBinary[u] != form.IsBinary[v] || form.Singles[u] != form.Singles[v])
        {
            return false;
        }

        for (int atU = rows.Start[u], atV = rows.Start[v]; atU < rows.Start[u + 1]; atU++)
        {
            if (rows.Neighbour[atU] == v)
                continue;
            atV += rows.Neighbour[atV] == u ? 1 : 0;
            var (first, second) = (form.Pairs[rows.Edge[atU]], form.Pairs[rows.Edge[atV]]);
            if (rows.Neighbour[atU] != rows.Neighbour[atV++]
                || (first.Same, first.Opposite) != (second.Same, second.Opposite))
            {
                return false;
            }
        }

        return true;
    }
}
