using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Flow;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// The inner problem as a minimum cut, in integers. Vertex i has the nodes 2i and 2i + 1, which stand for xᵢ = 1 and
/// xᵢ = −1; the least minimum cut holds at most one of them, and is the minimiser of least support.
/// A solver keeps the network of its last graph, so it serves one thread.
/// </summary>
internal sealed class MinCutInnerSolver : IInnerSolver
{
    private (Graph Graph, object Network)? last;

    public sbyte[] Solve(InnerProblem problem, Work work)
    {
        var largest = BigInteger.Max(problem.Linear.Max(), -problem.Linear.Min());
        var bound = largest + (2 * (problem.EdgeScale + 1) * problem.Graph.Volume);
        return IntegerWidth.Run(bound, new Kernel(this, problem, work));
    }

    private FlowNetwork<T> DoubleCover<T>(Graph graph)
        where T : struct, IBinaryInteger<T>, ISignedNumber<T>
    {
        if (last?.Graph == graph && last.Value.Network is FlowNetwork<T> kept)
            return kept;
        last = null;
        var weights = graph.Weights.As<T>();
        int count = 2 * graph.EdgeCount;
        var tails = new int[count];
        var heads = new int[count];
        var capacities = new T[count];
        for (int copy = 0; copy < count; copy++)
        {
            int e = copy / 2;
            int side = copy % 2;
            tails[copy] = (2 * graph.Tails[e]) + side;
            heads[copy] = (2 * graph.Heads[e]) + (T.IsNegative(weights[e]) ? side : 1 - side);
            capacities[copy] = T.Abs(weights[e]);
        }

        var network = new FlowNetwork<T>(2 * graph.VertexCount, tails, heads, capacities);
        last = (graph, network);
        return network;
    }

    private sealed class Kernel(MinCutInnerSolver solver, InnerProblem problem, Work work) : IIntegerKernel<sbyte[]>
    {
        public sbyte[] Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            int n = problem.Graph.VertexCount;
            var supply = new T[2 * n];
            var guess = new sbyte[2 * n];
            for (int i = 0; i < n; i++)
            {
                T g = T.CreateChecked(problem.Linear[i]);
                int side = Math.Sign(problem.Current?[i] ?? 0);
                (supply[2 * i], supply[(2 * i) + 1]) = (g, -g);
                (guess[2 * i], guess[(2 * i) + 1]) = ((sbyte)side, (sbyte)-side);
            }

            var network = solver.DoubleCover<T>(problem.Graph);
            var inside = network.MinimumCut(supply, T.CreateChecked(problem.EdgeScale), guess, work);
            var x = new sbyte[n];
            for (int i = 0; i < n; i++)
                x[i] = (sbyte)((inside[2 * i] ? 1 : 0) - (inside[(2 * i) + 1] ? 1 : 0));
            return x;
        }
    }
}
