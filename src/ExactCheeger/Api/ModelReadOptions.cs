using ExactCheeger.Input.Models;
using Rationals;
using static ExactCheeger.Core.Execution.Arguments;

namespace ExactCheeger;

/// <summary>What the numbers in the file of a <see cref="QuadraticModel"/> mean.</summary>
public sealed record ModelReadOptions
{
    /// <summary><c>--model</c>. The default is null, for a file that says what it is.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is undefined.</exception>
    public ModelKind? Kind
    {
        get;
        init => field = value is { } kind ? Known(kind, nameof(Kind)) : null;
    }

    /// <summary><c>--sense</c>. The default is the minimum, or what an LP file says.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is undefined.</exception>
    public Sense Sense
    {
        get;
        init => field = Known(value, nameof(Sense));
    }

    /// <summary>
    /// <c>--pairs twice</c>: a listed pair stands for both entries of a symmetric matrix, as in Biq Mac and MQLib. By
    /// default it is one term, except in a .qs file.
    /// </summary>
    public bool PairsTwice { get; init; }

    /// <summary>
    /// <c>--offset</c>: the constant term, in place of one that the file states. The default is null, for the file's
    /// own or else 0.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN.</exception>
    public Rational? Offset
    {
        get;
        init => field = value is { Denominator.IsZero: true }
            ? throw new ArgumentOutOfRangeException(nameof(Offset), "The offset must be a number.")
            : value;
    }

    /// <summary>
    /// <c>--linear</c>: the field of the nodes that holds the linear terms, in JSON, GML, GraphML or DIMACS. The
    /// default is null, for the field that <see cref="ReadOptions.WeightName"/> names, if any.
    /// </summary>
    public string? LinearName { get; init; }

    // A default is passed on as an option that was not given.
    internal ModelSettings ToSettings() => new(Kind, Sense == Sense.Min ? null : Sense, PairsTwice ? true : null)
    {
        Offset = Offset,
        LinearName = LinearName,
    };
}
