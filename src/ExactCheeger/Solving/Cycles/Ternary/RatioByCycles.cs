using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Cycles.Ternary;

/// <summary>
/// h⁺ or ĥ⁺ by cycles. A better witness changes the form, so the search starts again, from the root's last packing.
/// </summary>
internal sealed class RatioByCycles : ICycleProblem
{
    // An edge takes about a kilobyte.
    private const int MostEdges = 150_000;

    private readonly RatioProblem problem;
    private readonly bool eliminates;
    private readonly bool keepsProofs;
    private TernaryCut witness;
    private TernaryNode root;
    private (TernaryNode?, int Rounds) lastBounded;

    public RatioByCycles(Graph graph, ExactValue known, ExactMethod choice, Work work)
    {
        problem = new(graph, known.Quantity);
        eliminates = choice == ExactMethod.Auto;
        keepsProofs = work.KeepsProofs;
        witness = known.Witness;
        root = TernaryNode.Root(Form(), witness.Vector);
        Search = NewSearch();
    }

    public CycleSearch Search { get; private set; }

    /// <summary>The limit on the volume keeps the sum of the form's costs below 2⁹⁰, well within 128 bits.</summary>
    public static bool Takes(Graph graph) =>
        graph.Volume.GetBitLength() <= DualSolution.MostVolumeBits && graph.EdgeCount <= MostEdges;

    public ExactValue Exchange(ExactValue known)
    {
        if (Search.TakeBest() is { } x)
            known = known.With(TernaryCut.Of(problem.Graph, problem.Quantity, x));
        if (known.Witness == witness)
            return known;
        witness = known.Witness;
        root = root.WithForm(Form(), witness.Vector);
        Search = NewSearch();
        return known;
    }

    // Only the root's packing lies on the graph itself. The form makes a frustrated unit of weight cost 2q.
    public ExactValue WithBound(ExactValue known, Work work)
    {
        if (Search.IsDone)
            return known.WithProof(witness.Value, Search.Log?.Steps());
        if (lastBounded == (root, root.Rounds))
            return known;
        lastBounded = (root, root.Rounds);
        double factor = 0.5 / (double)witness.Value.Denominator;
        return DualSolution.OfCycles(problem.Graph, root.Graph, root.Pool, factor).Narrow(known, work);
    }

    private TernaryForm Form() => TernaryForm.Of(problem.FormBelow<Int128>(problem.Lambda(witness)));

    private CycleSearch NewSearch() => new(root, keepsProofs ? new ProofLog() : null, eliminates);
}
