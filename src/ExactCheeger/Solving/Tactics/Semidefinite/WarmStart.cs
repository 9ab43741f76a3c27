using System.Numerics;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// The state of a <see cref="Relaxation"/> where a subtree was left open. Its triangles took many rounds to find, so
/// a search without them starts from a weaker bound.
/// </summary>
/// <param name="Vertices">The vertex behind each entry.</param>
/// <param name="Halves">The vectors.</param>
/// <param name="Triangles">The inequalities in use.</param>
/// <param name="LargestEntry">Of the form. It is the unit of the triangles' weights.</param>
internal sealed record WarmStart(
    int[] Vertices, Vector512<float>[] Halves, Triangle[] Triangles, BigInteger LargestEntry)
{
    public long Bytes => (132L * Vertices.Length) + (20L * Triangles.Length);
}
