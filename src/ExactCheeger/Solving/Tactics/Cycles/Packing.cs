using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>The linear program of the cycle bound on one form, in doubles. It only proposes.</summary>
internal abstract class Packing(Form form, CyclePool pool)
{
    // Measured on spin glasses, G-set's tori and sparse random graphs. They affect only the speed.
    protected const int SweepsPerRound = 20;
    protected const double KeptSlack = 0.1;

    public Form Form => form;

    public SignedGraph Graph { get; } = form.Rough.Graph;

    public CyclePool Pool => pool;

    /// <summary>Starts from nothing, with the faster method that suits the form.</summary>
    public static Packing For(Form form) => form.AllowsZeros ? new AnchoredPacking(form) : new CyclePacking(form);

    /// <summary>Drops idle cycles, adds short ones, and sweeps. Returns the effort.</summary>
    public abstract double Round(SeededRandom random, Work work);

    /// <summary>The present weights, less what overloads an edge.</summary>
    public abstract Proposal Propose();

    /// <summary>The packing of the form after a substitution, starting from the images of this one's numbers.</summary>
    public abstract Packing Image(Form smaller, Substitution substitution);

    /// <summary>From 0 to 1: how likely the edge is to be frustrated, given that neither end is 0.</summary>
    public abstract double Frustration(int edge);

    /// <summary>The capacity that the edge has left, if it is not frustrated at all.</summary>
    public abstract double Spare(int edge);

    /// <summary>From 0 to ½: how far the edge is from being either satisfied or frustrated.</summary>
    public virtual double Doubt(int edge) => Math.Min(Frustration(edge), 1 - Frustration(edge));

    /// <summary>From 0 to 1: how likely just one end of the edge is to be 0.</summary>
    public virtual double Boundary(int edge) => 0;

    /// <summary>From 0 to 1: how likely the vertex is not to be 0.</summary>
    public virtual double Support(int vertex) => 1;

    /// <summary>The product of an edge's ends' sides that its frustration rounds to.</summary>
    public int LikelyProduct(int edge) => Frustration(edge) < 0.5 ? Graph.Preference(edge) : -Graph.Preference(edge);

    /// <summary>
    /// Kruskal's algorithm on the edges with at most this doubt, the surest first. Spare capacity breaks ties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Substitution SurestTies(double mostDoubt)
    {
        var forest = new SignedForest(Graph.VertexCount);
        var doubts = new float[Graph.EdgeCount];
        int[] edges = [.. Enumerable.Range(0, doubts.Length)];
        for (int e = 0; e < doubts.Length; e++)
            doubts[e] = (float)(Math.Max(Doubt(e), Boundary(e)) - (Spare(e) / Graph.TypicalCapacity / 1000));
        Array.Sort(doubts, edges);
        for (int i = 0; i < edges.Length && doubts[i] <= mostDoubt && forest.TreeCount > 1; i++)
            forest.Join(Graph.Tails[edges[i]], Graph.Heads[edges[i]], LikelyProduct(edges[i]));
        return forest.ToSubstitution(form.IsBinary);
    }

    /// <summary>Follows the surest edges on the larger supports, then moves single vertices while that pays.</summary>
    public sbyte[] Rounded()
    {
        var x = SurestTies(double.PositiveInfinity).Signs;
        for (int v = 0; v < x.Length; v++)
            x[v] = Support(v) < 0.5 && !form.IsBinary[v] ? (sbyte)0 : x[v];
        return form.Rough.Descend(x);
    }
}
