using System.Numerics;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Solving.Branching;

/// <summary>What a limited search of a subtree found. With nothing open, the subtree holds no better vector.</summary>
internal sealed class SubtreeResult
{
    /// <summary>Subtrees that cover all that was not dismissed, each with its place in <see cref="Steps"/>.</summary>
    public List<(int Offset, Subtree Child)> Open { get; } = [];

    /// <summary>The proof for all the rest, if proofs are kept.</summary>
    public byte[] Steps { get; set; } = [];

    /// <summary>A cut that beats the incumbent.</summary>
    public TernaryCut? Better { get; set; }

    /// <summary>The form is at least minus this on the whole subtree. Null if that is not known.</summary>
    public BigInteger? Shortfall { get; set; }

    /// <summary>The one step that proves the <see cref="Shortfall"/>, if proofs are kept.</summary>
    public byte[] ShortfallStep { get; set; } = [];

    /// <summary>An estimate of the relaxation's minimum. The lower it is, the likelier is a better vector.</summary>
    public double Slack { get; set; }

    public double Effort { get; set; }
}

/// <summary>The vectors that agree with a partial vector, and what has been proven about them.</summary>
/// <param name="sides">The side of each vertex, or <see cref="PartialVector.Free"/>.</param>
/// <param name="reference">The first vertex that was put at +1. The other sides are relative to it.</param>
internal sealed class Subtree(sbyte[] sides, int reference)
{
    public const int NoReference = -1;

    private Func<byte[]>? steps;
    private List<(int Offset, Subtree Child)> children = [];
    private Func<byte[]>? floorStep;

    public sbyte[] Sides { get; private set; } = sides;

    public int Reference => reference;

    /// <summary>No vector here has a quotient below this, by this subtree's own bound or by an ancestor's.</summary>
    public Rational Floor { get; private set; } = Rational.Zero;

    public static Subtree Whole(int vertices) => new([.. Enumerable.Repeat(PartialVector.Free, vertices)], NoReference);

    /// <summary>Takes the result of this subtree's one search.</summary>
    /// <param name="result">The result.</param>
    /// <param name="floor">What its shortfall proves.</param>
    /// <param name="store">Keeps the steps. Without it, nothing is kept.</param>
    public void Record(SubtreeResult result, Rational? floor, ProofStore? store)
    {
        if (floor > Floor)
        {
            Floor = floor.Value;
            floorStep = store?.Keep(result.ShortfallStep);
        }

        foreach (var (_, child) in result.Open)
            child.Floor = Floor;
        Sides = [];
        steps = store?.Keep(result.Steps);
        children = store is null ? [] : result.Open;
    }

    /// <summary>
    /// The steps that prove a floor which every open subtree has reached. A subtree whose own bound reaches it needs
    /// no branching, and that covers every descendant that was never searched.
    /// </summary>
    public IEnumerable<ReadOnlyMemory<byte>> Proof(Rational floor)
    {
        // The tree can be deep, and nested iterators would pass each piece up through every level.
        var pending = new Stack<(Subtree? Subtree, ReadOnlyMemory<byte> Piece)>([(this, default)]);
        while (pending.TryPop(out var next))
        {
            if (next.Subtree is not { } subtree)
            {
                yield return next.Piece;
            }
            else if (subtree.floorStep is not null && subtree.Floor >= floor)
            {
                yield return subtree.floorStep();
            }
            else
            {
                ReadOnlyMemory<byte> before = subtree.steps!();
                foreach (var (offset, child) in Enumerable.Reverse(subtree.children))
                {
                    pending.Push((null, before[offset..]));
                    pending.Push((child, default));
                    before = before[..offset];
                }

                yield return before;
            }
        }
    }
}
