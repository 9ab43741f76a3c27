using System.Numerics;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics;

namespace ExactCheeger.Solving.Tree;

/// <summary>An open goal, with what the tactics have found out about it.</summary>
internal sealed class Node(Lazy<Goal> goal, ProofNode? proof, int tactics)
{
    private const long BytesOfPath = 1000;

    /// <summary>One from a checkpoint is built only when its turn comes.</summary>
    public Goal Goal => goal.Value;

    /// <summary>What a checkpoint calls it.</summary>
    public Guid Name { get; set; }

    /// <summary>The tactic that made it, which goes on with it even if the warm start is lost.</summary>
    public int? Heir { get; init; }

    /// <summary>Null unless a proof is kept.</summary>
    public ProofNode? Proof => proof;

    /// <summary>For each tactic. Null until it has begun.</summary>
    public Attempt?[] Attempts { get; } = new Attempt?[tactics];

    /// <summary>The effort of each tactic on this goal.</summary>
    public double[] Spent { get; } = new double[tactics];

    /// <summary>How the heir would go on, and the attempt that this keeps alive.</summary>
    public (Func<Attempt> Resume, Attempt Parent)? WarmStart { get; set; }

    /// <summary>Whether no split lies above it.</summary>
    public bool IsTrunk { get; init; } = true;

    /// <summary>The form has no value below this, by this goal's own bound or by an ancestor's.</summary>
    public BigInteger? Floor { get; set; }

    /// <summary>The effort that closing it is expected to take.</summary>
    public double Forecast { get; set; }

    /// <summary>
    /// What its tactic expected of it, but less than its parent's. So one wild forecast does not upset the estimate.
    /// </summary>
    public double Size { get => IsTrunk ? Forecast : field; init; }

    /// <summary>
    /// Set once the trunk has split here: the tactic that did it, and the effort that the cases seem still to need.
    /// </summary>
    public (int Tactic, double Left)? Split { get; set; }

    /// <summary>Its memory, in parts that other nodes may share.</summary>
    public IEnumerable<Holding> Holdings => (goal.IsValueCreated ? Goal.Holdings : [new(this, BytesOfPath)]).Concat(
        from attempt in Attempts.Append(WarmStart?.Parent)
        where attempt is { Bytes: > 0 }
        select new Holding(attempt, attempt.Bytes));

    public void Raise(Floor? floor)
    {
        if (floor is null || floor.Value <= Floor)
            return;
        Floor = floor.Value;
        proof?.Raise(floor);
    }

    /// <summary>After a split: takes the least floor of the open goals below it.</summary>
    public void RaiseByCases(BigInteger least)
    {
        if (least <= (Floor ?? 0))
            return;
        Floor = least;
        proof?.RaiseByCases(least);
    }

    /// <summary>Drops all that is only a cache.</summary>
    public void Forget()
    {
        WarmStart = null;
        Array.Clear(Attempts);
    }

    /// <summary>Takes a tactic's division of this goal. Returns the nodes of its cases.</summary>
    public Node[] Divide(int tactic, Division division, ProofStore store)
    {
        var cases = division.Cases;
        Node[] children =
        [
            .. cases.Select(each => new Node(new(each.Goal), NewProof(), tactics)
            {
                Heir = tactic,
                WarmStart = (each.Resume, Attempts[tactic]!),
                IsTrunk = IsTrunk && cases.Count == 1,
                Floor = Floor,
                Forecast = Forecast / cases.Count,
                Size = Math.Min(each.Forecast ?? (Forecast / cases.Count), (cases.Count > 1 ? 0.75 : 1) * Size),
            }),
        ];
        proof?.Divide(division.Steps, [.. cases.Zip(children, (each, child) => (each.Offset, child.Proof!))], store);
        return children;

        ProofNode? NewProof() => proof is null ? null : new() { Culprit = proof.Culprit };
    }
}
