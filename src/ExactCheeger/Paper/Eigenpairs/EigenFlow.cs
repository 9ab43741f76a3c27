using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Flow;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// The eigenvalue equation as a maximum flow on the double cover, where the nodes 2i and 2i + 1 stand for yᵢ and −yᵢ.
/// The terms with a fixed z are the supplies, and the tied ones are edges. The evidence for every answer is checked
/// against the terms before it is returned.
/// </summary>
internal sealed class EigenFlow : IIntegerKernel<EigenpairDecision>
{
    private readonly Graph graph;
    private readonly Term[] terms;
    private readonly Work work;

    private EigenFlow(Graph graph, Term[] terms, Work work)
    {
        this.graph = graph;
        this.terms = terms;
        this.work = work;
    }

    public static EigenpairDecision Decide(Graph graph, Term[] terms, Work work)
    {
        // Each term adds at most |c| to the supply or to the capacity at a node.
        var total = terms.Aggregate(BigInteger.Zero, (sum, term) => sum + BigInteger.Abs(term.Coefficient));
        return IntegerWidth.Run(2 * total, new EigenFlow(graph, terms, work));
    }

    EigenpairDecision IIntegerKernel<EigenpairDecision>.Run<T>()
    {
        var supply = new T[2 * graph.VertexCount];
        List<int> tails = [];
        List<int> heads = [];
        List<T> capacities = [];
        foreach (var (c, i, j, sign, side) in terms)
        {
            if (side != 0)
            {
                AddSupply(i, T.CreateChecked(-side * c));
                AddSupply(j, T.CreateChecked(-side * sign * c));
                continue;
            }

            // An edge from yᵢ to −Sign·yⱼ, and its mirror image. The term of a single vertex joins that vertex's two
            // nodes, and is its own mirror image.
            int head = (2 * j) + (sign < 0 ? 0 : 1);
            for (int mirror = 0; mirror < (sign == 0 ? 1 : 2); mirror++)
            {
                tails.Add((2 * i) ^ mirror);
                heads.Add(head ^ mirror);
                capacities.Add(T.CreateChecked(BigInteger.Abs(c)));
            }
        }

        var network = new FlowNetwork<T>(supply.Length, [.. tails], [.. heads], [.. capacities]);
        bool[] sourceSide = network.MinimumCut(supply, T.One, guess: [], work);
        return sourceSide.Contains(true) ? No(sourceSide) : Yes(edge => BigInteger.CreateChecked(network.FlowOn(edge)));

        void AddSupply(int vertex, T amount)
        {
            supply[2 * vertex] += amount;
            supply[(2 * vertex) + 1] -= amount;
        }
    }

    // The mean of the flow and its mirror image gives each tied term its c·z. Twice that is kept, as it is an integer.
    private EigenpairDecision Yes(Func<int, BigInteger> flowOn)
    {
        var doubled = new BigInteger[terms.Length];
        var sums = new BigInteger[graph.VertexCount];
        bool admissible = true;
        for (int t = 0, edge = 0; t < terms.Length; t++)
        {
            var (c, i, j, sign, side) = terms[t];
            if (side != 0)
                doubled[t] = 2 * side * c;
            else if (sign == 0)
                doubled[t] = 2 * flowOn(edge++);
            else
                doubled[t] = flowOn(edge++) - flowOn(edge++);
            admissible &= BigInteger.Abs(doubled[t]) <= 2 * BigInteger.Abs(c);
            sums[i] += doubled[t];
            sums[j] += sign * doubled[t];
        }

        ThrowUnless(admissible && Array.TrueForAll(sums, sum => sum.IsZero));
        return EigenTerms.Yes(graph, terms, t => new Rational(doubled[t], 2));
    }

    // The source side of the cut has more supply than its edges can carry away, which is the Farkas inequality.
    private EigenpairDecision No(bool[] sourceSide)
    {
        var y = new int[graph.VertexCount];
        for (int i = 0; i < y.Length; i++)
            y[i] = (sourceSide[(2 * i) + 1] ? 1 : 0) - (sourceSide[2 * i] ? 1 : 0);
        var margin = BigInteger.Zero;
        foreach (var (c, i, j, sign, side) in terms)
        {
            var product = c * (y[i] + (sign * y[j]));
            margin += side != 0 ? side * product : -BigInteger.Abs(product);
        }

        ThrowUnless(margin.Sign > 0);
        return new(Array.ConvertAll(y, entry => new Rational(entry)));
    }

    private static void ThrowUnless(bool proven)
    {
        if (!proven)
            throw new InvalidOperationException("The flow's answer fails its own proof.");
    }
}
