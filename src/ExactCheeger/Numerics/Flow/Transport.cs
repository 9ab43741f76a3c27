using System.Numerics;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.Flow;

/// <summary>
/// Covers the shortages of some nodes from the surpluses of others, along arcs without a limit. Every arc leads from a
/// node that takes to one of a higher layer that gives.
/// </summary>
/// <typeparam name="T">Must hold <paramref name="most"/> times four times the number of arcs at any node.</typeparam>
/// <param name="layers">The layer of each node.</param>
/// <param name="takers">The first node of each arc.</param>
/// <param name="givers">The second.</param>
/// <param name="most">At least the sum of all absolute shortages.</param>
internal sealed class Transport<T>(sbyte[] layers, int[] takers, int[] givers, T most)
    where T : struct, IBinaryInteger<T>, ISignedNumber<T>
{
    // An undirected edge that carries from −most to most stands for an arc that carries from 0 to twice that.
    private readonly FlowNetwork<T> network = new(layers.Length, takers, givers, [.. takers.Select(_ => T.One)]);

    /// <summary>What the arc's giver hands over, after <see cref="ShortSet"/>.</summary>
    public T Given(int arc) => network.FlowOn(arc) + most;

    /// <summary>
    /// The set that lacks most in all, among those that hold every giver of their nodes. It is empty exactly when every
    /// shortage is covered. Otherwise its nodes may have given more than they have.
    /// </summary>
    /// <param name="shortages">Negative for a surplus.</param>
    /// <param name="work">Stops the search with an exception.</param>
    public bool[] ShortSet(IEnumerable<T> shortages, Work work)
    {
        T[] supplies = [.. shortages];
        foreach (var (taker, giver) in takers.Zip(givers))
        {
            supplies[taker] -= most;
            supplies[giver] += most;
        }

        // The layers as a guess start every arc at 0.
        return network.MinimumCut(supplies, most, layers, work);
    }
}
