namespace ExactCheeger.Input.Building;

/// <summary>Picks the weight among the named columns or attributes of edges.</summary>
internal static class WeightNames
{
    private static readonly string[] Usual = ["weight", "weights", "edgeweight", "wt", "w"];
    private static readonly string[] NeverWeights =
        ["id", "edgeid", "suid", "uid", "key", "index", "label", "name", "type", "time", "timestamp", "date", "year"];

    private static readonly string[] EndingsOfIds = ["_id", " id", ".id", "Id", "ID"];

    /// <summary>Letters and digits only, in lower case.</summary>
    public static string Normalise(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsUsual(string name) => Usual.Contains(Normalise(name));

    /// <summary>Whether numbers under this name are ids, labels or times.</summary>
    public static bool IsNeverWeight(string name) =>
        NeverWeights.Contains(Normalise(name))
        || EndingsOfIds.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>
    /// The index of the weight: the field that the user names, else one with a usual name, else (with a warning) the
    /// only one that could be a weight. Null if there is none.
    /// </summary>
    public static int? Choose((string Name, bool IsNumeric)[] fields, Origin origin, long? line)
    {
        if (origin.Settings.Unweighted)
            return null;
        if (origin.Settings.WeightName is { } wanted)
        {
            int index = Array.FindIndex(fields, field => field.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? index : throw Missing(origin, line, fields.Select(field => field.Name));
        }

        foreach (string usual in Usual)
        {
            switch (fields.Index().Where(field => Normalise(field.Item.Name) == usual).ToArray())
            {
                case [var only]:
                    return only.Index;
                case [_, var second, ..]:
                    throw origin.Error(line, $"two columns are called {Origin.Quote(second.Item.Name)}; rename one");
            }
        }

        var numeric = fields.Index().Where(field => field.Item.IsNumeric).ToArray();
        var candidates = Array.FindAll(numeric, field => !IsNeverWeight(field.Item.Name));
        if (candidates is [var first, var other, ..])
        {
            throw origin.Error(line,
                $"{Origin.Quote(first.Item.Name)} or {Origin.Quote(other.Item.Name)} may hold the weights; "
                + $"say which, as with {OptionFor(first.Item.Name)}, or use --unweighted");
        }

        if (candidates is [var single])
            WarnTaken(origin, line, single.Item.Name);
        else if (numeric.Length > 0)
            WarnIgnored(origin, line, numeric[0].Item.Name);
        return candidates.Length == 1 ? candidates[0].Index : null;
    }

    public static void WarnTaken(Origin origin, long? line, string name) =>
        origin.Warn(line, $"{Origin.Quote(name)} is read as the weight; "
            + $"{OptionFor(name)} confirms that, and --unweighted ignores it");

    public static void WarnIgnored(Origin origin, long? line, string name) =>
        origin.Warn(line, $"{Origin.Quote(name)} is not read as the weight; {OptionFor(name)} reads it so");

    public static InputException Missing(Origin origin, long? line, IEnumerable<string> names)
    {
        string known = string.Join(", ", names.Take(10).Select(name => Origin.Quote(name)));
        string missing = $"the edges have no {Origin.Quote(origin.Settings.WeightName)} for --weight";
        return origin.Error(line, known.Length > 0 ? $"{missing}; they have {known}" : missing);
    }

    private static string OptionFor(string name) =>
        "--weight " + (name.All(char.IsAsciiLetterOrDigit) ? name : Origin.Quote(name));
}
