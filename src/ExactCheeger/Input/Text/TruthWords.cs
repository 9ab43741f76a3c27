namespace ExactCheeger.Input.Text;

/// <summary>True and false, as programs and spreadsheets write them.</summary>
internal static class TruthWords
{
    /// <summary>Null for any other word.</summary>
    public static bool? Parse(string word) => word.ToLowerInvariant() switch
    {
        "true" or "yes" or "1" or "1.0" => true,
        "false" or "no" or "0" or "0.0" => false,
        _ => null,
    };
}
