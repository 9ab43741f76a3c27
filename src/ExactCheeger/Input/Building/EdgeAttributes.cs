using ExactCheeger.Input.Detection;

namespace ExactCheeger.Input.Building;

/// <summary>
/// Finds the weight where each edge brings its own attributes, as in GML and NetworkX's dictionaries.
/// </summary>
internal sealed class EdgeAttributes(Origin origin)
{
    private readonly string wanted = origin.Settings.WeightName ?? "weight";
    private string? weight, value, otherNumber;
    private bool anyWeight, anyValue;

    public void Offer(ReadOnlySpan<char> name, ReadOnlySpan<char> text, long line)
    {
        if (name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        {
            weight = weight is null && !text.IsEmpty
                ? text.ToString()
                : throw origin.Error(line, $"the edge has an empty or a second {Origin.Quote(name)}");
        }
        else if (origin.Settings.WeightName is null && name.Equals("value", StringComparison.OrdinalIgnoreCase)
            && Sample.IsNumber(text.ToString()))
        {
            value = text.ToString();
        }
        else if (otherNumber is null && name is not ("id" or "key") && Sample.IsNumber(text.ToString()))
        {
            otherNumber = name.ToString();
        }
    }

    /// <summary>
    /// The weight among the attributes offered since the last call, or null. Many GML files call it <c>value</c>.
    /// </summary>
    public string? TakeWeight(long line)
    {
        anyWeight |= weight is not null;
        anyValue |= weight is null && value is not null;
        if (anyWeight && anyValue && !origin.Settings.Unweighted)
        {
            throw origin.Error(line,
                "some edges have a 'weight' and others only a 'value'; choose --weight weight or --weight value");
        }

        string? taken = weight ?? value;
        weight = null;
        value = null;
        return taken;
    }

    /// <summary>
    /// Reports a missing or doubtful weight attribute, and returns the name of the one that was read. Call it after the
    /// last edge, if there was one.
    /// </summary>
    public string? Report()
    {
        if (origin.Settings.Unweighted)
            return null;
        if (anyWeight)
            return wanted;
        if (origin.Settings.WeightName is not null)
            throw WeightNames.Missing(origin, null, otherNumber is null ? [] : [otherNumber]);
        if (anyValue)
            WeightNames.WarnTaken(origin, null, "value");
        else if (otherNumber is not null)
            WeightNames.WarnIgnored(origin, null, otherNumber);
        return anyValue ? "value" : null;
    }
}
