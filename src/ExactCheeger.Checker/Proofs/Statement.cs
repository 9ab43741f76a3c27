using System.Numerics;
using System.Runtime.CompilerServices;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>A bound on a quantity of a component, as a form that is negative at every vector that beats it.</summary>
internal sealed class Statement<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Component component;
    private readonly T[] degrees;
    private readonly T p;
    private readonly T q;

    public Statement(Component component, string quantity, Fraction value)
    {
        this.component = component;

        // Every value of every form is at most a small multiple of q·W².
        NumberBytes = Unsafe.SizeOf<T>() + value.Denominator.GetByteCount() + (2 * component.Total.GetByteCount());
        long n = component.Vertices.Length;
        Resources.RequireMemory(quantity == "cheeger" ? n * n / 2 : component.Edges.Length, TermBytes);

        degrees = new T[component.Vertices.Length];
        foreach (var (i, j, weight) in component.Edges)
        {
            degrees[i] += T.Abs(T.CreateChecked(weight));
            degrees[j] += T.Abs(T.CreateChecked(weight));
        }

        var level = quantity == "cheeger" ? value : 1 - value;
        (p, q) = (T.CreateChecked(level.Numerator), T.CreateChecked(level.Denominator));
        if (quantity == "hMax")
        {
            Form = EdgeForm(isTernary: false, satisfied: T.Zero, frustrated: T.One, boundary: T.Zero);
            Form.Constant -= T.CreateChecked(component.Total - component.MostSatisfied(value));
        }
        else if (quantity == "cheeger")
        {
            CutWeight = EdgeForm(isTernary: false, satisfied: T.One, frustrated: T.Zero, boundary: T.Zero);
            Form = CheegerForm();
        }
        else
        {
            // q·I⁺ − p·denominator. An edge with one end at 0 counts once in ‖x‖, and twice in I⁺ + I.
            var boundary = quantity == "hPlus" ? q - p : q - p - p;
            Form = EdgeForm(isTernary: true, satisfied: -(p + p), frustrated: q + q - p - p, boundary);
        }
    }

    public Form<T> Form { get; }

    /// <summary>About the memory that one coefficient takes, in this form or any that the rules derive.</summary>
    public long NumberBytes { get; }

    public long TermBytes => 2 * NumberBytes;

    /// <summary>For the Cheeger constant only, whose form is negative at some other vectors too.</summary>
    public Form<T>? CutWeight { get; }

    /// <summary>Whether the cut between the positive and the negative entries has a ratio below the bound.</summary>
    public bool IsSparser(int[] sides)
    {
        T cut = T.Zero, plusVolume = T.Zero, minusVolume = T.Zero;
        foreach (var pair in CutWeight!.Pairs)
            cut += (sides[pair.U] > 0) == (sides[pair.V] > 0) ? T.Zero : pair.Opposite;
        for (int v = 0; v < sides.Length; v++)
            (sides[v] > 0 ? ref plusVolume : ref minusVolume) += degrees[v];
        return q * cut < p * T.Min(plusVolume, minusVolume);
    }

    // The three costs are for each unit of |w|. An edge is satisfied when it is positive and cut, or negative and not.
    private Form<T> EdgeForm(bool isTernary, T satisfied, T frustrated, T boundary)
    {
        var form = new Form<T>([.. Enumerable.Repeat(isTernary, degrees.Length)]);
        for (int v = 0; v < degrees.Length; v++)
            form.AddSingle(v, boundary * degrees[v]);
        foreach (var (i, j, weight) in component.Edges)
        {
            var size = T.Abs(T.CreateChecked(weight));
            var ifSatisfied = size * (satisfied - boundary - boundary);
            var ifFrustrated = size * (frustrated - boundary - boundary);
            var (same, opposite) = weight.Sign > 0 ? (ifFrustrated, ifSatisfied) : (ifSatisfied, ifFrustrated);
            form.AddPair(i, j, same, opposite);
        }

        return form;
    }

    // Let the volumes be a ≤ b, with sum V. A sparser cut has q·cut ≤ p·a − 1 and 2b ≥ V, so V·q·cut − 2p·a·b ≤ −V.
    private Form<T> CheegerForm()
    {
        var volume = T.CreateChecked(2 * component.Total);
        var form = EdgeForm(isTernary: false, satisfied: volume * q, frustrated: T.Zero, boundary: T.Zero);
        form.Constant += volume - T.One;
        for (int v = 0; v < degrees.Length; v++)
        {
            for (int u = 0; u < v; u++)
                form.AddPair(u, v, T.Zero, -(p + p) * degrees[u] * degrees[v]);
        }

        return form;
    }
}
