using System.Text.Json;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Input.Solutions;

/// <summary>
/// Where a JSON object keeps its solution and its value: as our own commands write them, or under the usual names.
/// </summary>
/// <param name="Body">A cut with <c>plus</c> and <c>minus</c>, or anything else that can be read as a solution.</param>
/// <param name="Value">Of the quantity asked for, as typed.</param>
internal sealed record SolutionJson(JsonElement? Body, string? Value)
{
    private static readonly string[] BodyNames =
        ["solution", "witness", "partition", "assignment", "sides", "spins", "sample", "vector", "eigenvector", "x"];

    private static readonly string[] EigenvalueNames = ["eigenvalue", "mu", "lambda"];

    private static readonly Quantity[] Ratios = [Quantity.HHatPlus, Quantity.HPlus, Quantity.HMax, Quantity.Cheeger];

    /// <summary>
    /// The quantity that <c>ip</c> or <c>rsc</c> optimised, if the body is the cut that one of them found.
    /// </summary>
    public Quantity? FoundFor { get; private init; }

    /// <summary>The quantities for which the object holds a cut of its own.</summary>
    public static IEnumerable<Quantity> QuantitiesIn(JsonElement json) =>
        Ratios.Where(quantity => CutFor(json, quantity) is not null);

    /// <summary>Whether one of our commands wrote the object.</summary>
    public static bool IsOurs(JsonElement json) =>
        json.Field("schema") is not null && json.Field("graph")?.Field("name") is not null;

    public static bool IsCut(JsonElement? json) => json?.Field("plus") is { ValueKind: JsonValueKind.Array };

    /// <summary>Whether a member of this name is a side of a cut, or may be its value.</summary>
    public static bool IsPartOfCut(string name) => StatedValue.NamesACutWeight(name)
        || EigenvalueNames.Concat(["plus", "minus"]).Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <param name="json">An object.</param>
    /// <param name="quantity">Null asks for a vector and its eigenvalue.</param>
    /// <param name="isModel">Whether the value may be called an energy. For a graph, that is not the cut.</param>
    public static SolutionJson Of(JsonElement json, Quantity? quantity, bool isModel = false)
    {
        if (quantity is { } asked && CutFor(json, asked) is { } own)
            return new(own, own.Field("value")?.AsTyped());
        string? value = ValueIn(json, quantity, isModel);
        if (json.Field("result") is { } result && IsCut(result))
        {
            var foundFor = OptimisedQuantity(json);
            if (foundFor is null || foundFor == quantity)
                value = result.Field("value")?.AsTyped() ?? value;
            return new(result, value) { FoundFor = foundFor };
        }

        JsonElement?[] bodies =
        [
            IsCut(json) ? json : null,
            quantity == Quantity.MaxCut ? CutFor(json, Quantity.HMax) : null,
            .. quantity is null ? QuantitiesIn(json).Select(held => CutFor(json, held)) : [],
            .. BodyNames.Select(name => json.Field(name)),
            json.Field("cut") is { ValueKind: JsonValueKind.Array or JsonValueKind.Object } listed ? listed : null,
        ];
        return new(Array.Find(bodies, MayBeSolution), value);
    }

    private static bool MayBeSolution(JsonElement? body) =>
        body?.ValueKind is JsonValueKind.Array or JsonValueKind.Object or JsonValueKind.String;

    // Only rsc writes "levels", and it optimises h_max. ip names its objective.
    private static Quantity? OptimisedQuantity(JsonElement json)
    {
        if (json.Field("levels") is not null)
            return Quantity.HMax;
        string? objective = json.Field("objective")?.AsTyped();
        return Ratios.Cast<Quantity?>().FirstOrDefault(ratio => ratio?.Name() == objective);
    }

    private static JsonElement? CutFor(JsonElement json, Quantity quantity) =>
        Array.Find([json.Field(quantity.Name()), json.Field("witnesses")?.Field(quantity.Name())], IsCut);

    // A "value" that is not a number is returned too, so that it is refused later. Dropping it would leave a weaker
    // claim, which might be confirmed.
    private static string? ValueIn(JsonElement json, Quantity? quantity, bool isModel)
    {
        var named = quantity is { } asked
            ? json.Field(asked.Name())
            : EigenvalueNames.Select(name => json.Field(name)).FirstOrDefault(field => field is not null);
        var stated = named is { ValueKind: not JsonValueKind.Object } ? named : json.Field("value");
        if (stated is null && isModel)
            stated = json.EnumerateObject().Select(AsEnergy).FirstOrDefault(energy => energy is not null);
        if (stated is { } value)
            return value.AsTyped();
        if (quantity != Quantity.MaxCut)
            return null;
        return json.EnumerateObject()
            .Where(field => StatedValue.NamesACutWeight(field.Name))
            .Select(field => field.Value.AsTyped())
            .FirstOrDefault(text => NumberParser.TryParse(text, out _, out _));

        static JsonElement? AsEnergy(JsonProperty field) =>
            StatedValue.NamesAnEnergy(field.Name) && field.Value.ValueKind != JsonValueKind.Null ? field.Value : null;
    }
}
