using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Models;

/// <summary>Among the triplets of a model, a line of two columns is a variable and its linear coefficient.</summary>
internal sealed class LinearTerms(RowReader rows)
{
    private long? firstLine;
    private bool hasOthers;

    /// <summary>Null where such a line is a pair without a weight.</summary>
    public static LinearTerms? Of(RowReader rows) =>
        rows.Origin.Settings is { ReadsModel: true, Unweighted: false } ? new(rows) : null;

    /// <summary>Whether the current row is a linear term. Every row must be asked about.</summary>
    public bool IsLinear()
    {
        if (rows.Count == 2)
            firstLine ??= rows.Line;
        else
            hasOthers = true;
        return rows.Count == 2;
    }

    /// <summary>Refuses a file of only such lines, which is more likely a list of pairs.</summary>
    public void Finish()
    {
        if (firstLine is not null && !hasOthers)
        {
            throw rows.Origin.Error(firstLine, "no line is a term 'I J COEFFICIENT'; write a linear term as "
                + "'I I COEFFICIENT', or if the lines are pairs with the coefficient 1, use --unweighted");
        }
    }
}
