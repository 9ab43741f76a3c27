using System.Numerics;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Tactics;

namespace ExactCheeger.Solving.Tree;

/// <summary>What is proven about a goal. It is all that is kept of one that is no longer open.</summary>
internal sealed class ProofNode
{
    private BigInteger? floor;
    private IEnumerable<ReadOnlyMemory<byte>> floorSteps = [];
    private byte[]? unstoredFloor;
    private Func<byte[]>? steps;
    private (int Offset, ProofNode Case)[] cases = [];

    /// <summary>The stored part that is to blame if the checker rejects this goal's own steps.</summary>
    public Part? Culprit { get; set; }

    /// <summary>Whether its own floor closes it.</summary>
    public bool Reaches(BigInteger limit) => floor >= limit;

    /// <summary>Takes the division that a checkpoint has for it.</summary>
    public void Restore(Func<byte[]> division, (int Offset, ProofNode Case)[] into, Part culprit) =>
        (steps, cases, Culprit) = (division, into, culprit);

    public void Raise(Floor higher) =>
        (floor, floorSteps, unstoredFloor) = (higher.Value, [higher.Steps], higher.Steps);

    /// <summary>
    /// Keeps what its present cases prove as a floor, so that the goal can be divided in another way.
    /// </summary>
    public void RaiseByCases(BigInteger leastOfCases)
    {
        var divided = new ProofNode { steps = steps, cases = cases, Culprit = Culprit };
        (floor, floorSteps, unstoredFloor) = (leastOfCases, divided.Steps(leastOfCases), null);
    }

    // An open goal's floor may rise many times, so only its last goes to the store.
    public void Divide(byte[] division, (int Offset, ProofNode Case)[] into, ProofStore store)
    {
        if (unstoredFloor is not null)
            floorSteps = new[] { store.Keep(unstoredFloor) }.Select(fetch => (ReadOnlyMemory<byte>)fetch());
        unstoredFloor = null;
        steps = store.Keep(division);
        cases = into;
    }

    /// <summary>
    /// The steps that prove a limit which the floor of every open goal has reached. A goal whose own floor reaches it
    /// needs no division, and that covers every descendant that was never searched.
    /// </summary>
    public IEnumerable<ReadOnlyMemory<byte>> Steps(BigInteger limit) =>
        Pieces(limit, isHole: _ => false).Select(each => each.Piece);

    /// <summary>The same, each piece with its goal. A hole gives one empty piece in place of its proof.</summary>
    public IEnumerable<(ProofNode Owner, ReadOnlyMemory<byte> Piece)> Pieces(
        BigInteger limit, Func<ProofNode, bool> isHole)
    {
        // The tree can be deep, and nested iterators would pass each piece up through every level.
        var pending = new Stack<(ProofNode Node, bool IsPiece, ReadOnlyMemory<byte> Piece)>([(this, false, default)]);
        while (pending.TryPop(out var next))
        {
            var node = next.Node;
            if (next.IsPiece || isHole(node))
            {
                yield return (node, next.Piece);
            }
            else if (node.Reaches(limit))
            {
                foreach (var piece in node.floorSteps)
                    yield return (node, piece);
            }
            else
            {
                ReadOnlyMemory<byte> before = node.steps!();
                foreach (var (offset, each) in Enumerable.Reverse(node.cases))
                {
                    pending.Push((node, true, before[offset..]));
                    pending.Push((each, false, default));
                    before = before[..offset];
                }

                yield return (node, before);
            }
        }
    }
}
