using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger;

/// <summary>What the variables of a <see cref="QuadraticModel"/> are.</summary>
public enum ModelKind
{
    /// <summary>Bits x, each 0 or 1.</summary>
    Qubo,

    /// <summary>Spins s, each −1 or 1.</summary>
    Ising,
}

/// <summary>Which end of an objective is the best.</summary>
public enum Sense
{
    /// <summary>The least value.</summary>
    Min,

    /// <summary>The greatest value.</summary>
    Max,
}

/// <summary>All that a list of coefficients leaves open. Programs and libraries differ in each part.</summary>
/// <param name="Kind">Bits or spins.</param>
/// <param name="Sense">Least or greatest.</param>
/// <param name="PairsTwice">A listed pair stands for both entries of a symmetric matrix.</param>
internal readonly record struct ModelConvention(ModelKind Kind, Sense Sense, bool PairsTwice)
{
    // Null for 0, because the default of a Rational is no number.
    private readonly Rational? offset;

    /// <summary>The commonest first: a QUBO usually counts its pairs twice, and an Ising model once.</summary>
    public static IEnumerable<ModelConvention> All =>
        from kind in Enum.GetValues<ModelKind>()
        from twice in new[] { kind == ModelKind.Qubo, kind != ModelKind.Qubo }
        from sense in Enum.GetValues<Sense>()
        select new ModelConvention(kind, sense, twice);

    /// <summary>The constant term.</summary>
    public Rational Offset
    {
        get => offset ?? Rational.Zero;
        init => offset = value.IsZero ? null : (Rational?)value.Reduced();
    }

    /// <summary>The objective times this is maximised.</summary>
    public int Sign => Sense == Sense.Max ? 1 : -1;

    public int PairFactor => PairsTwice ? 2 : 1;

    /// <summary>The value of a variable that is not 1.</summary>
    public int Low => Kind == ModelKind.Qubo ? 0 : -1;

    public string KindName => Kind == ModelKind.Qubo ? "qubo" : "ising";

    public string SenseName => Sense == Sense.Min ? "min" : "max";

    public string PairsName => PairsTwice ? "twice" : "once";

    /// <summary>"minimum" or "maximum".</summary>
    public string Optimum => SenseName + "imum";

    public string Noun => Kind == ModelKind.Qubo ? "a QUBO" : "an Ising model";

    public string Options => $"--model {KindName} --sense {SenseName} --pairs {PairsName}";

    /// <summary>The objective in words, where Q, or h and J, are the numbers as they are listed.</summary>
    public string Objective
    {
        get
        {
            string factor = PairsTwice ? "2 " : "";
            string formula = Kind == ModelKind.Qubo
                ? $"sum Q_ii x_i + {factor}sum Q_ij x_i x_j over x in {{0, 1}}"
                : $"sum h_i s_i + {factor}sum J_ij s_i s_j over s in {{-1, 1}}";
            string constant = Offset.IsZero ? "" : $"{Offset.ToText()} + ";
            return $"{SenseName}imise {constant}{formula}, each pair counted {PairsName}";
        }
    }
}
