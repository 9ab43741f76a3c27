using System.Numerics;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>A closed cone of a <see cref="Fan"/>, as masks of the forms that are positive or negative in it.</summary>
internal readonly record struct Cone(ulong Positive, ulong Negative)
{
    public ulong Support => Positive | Negative;

    public Cone Opposite => new(Negative, Positive);

    /// <summary>The same one for a cone and its opposite.</summary>
    public Cone UpToSign => Positive > Negative ? this : Opposite;

    public int SupportSize => BitOperations.PopCount(Support);

    public bool Contains(Cone other) => ((other.Positive & ~Positive) | (other.Negative & ~Negative)) == 0;

    public Cone Without(ulong forms) => new(Positive & ~forms, Negative & ~forms);

    /// <summary>The cone that a small step enters, in a direction that has only forms that are 0 here.</summary>
    public Cone Toward(Cone direction) => new(Positive | direction.Positive, Negative | direction.Negative);

    public override int GetHashCode() => (int)SeededRandom.Mix(SeededRandom.Mix(Positive) + Negative);
}
