using System.Text.Json;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Input.Solutions;

/// <summary>Where a JSON object keeps its solution and its value: as our own commands write them, or under the usual names.</summary>
/// <param name="Body">A cut with <c>plus</c> and <c>minus</c>, or anything else that can be read as a solution.</param>
/// <param name="Value">Of the quantity asked for, as typed.</param>
internal sealed record SolutionJson(JsonElement? Body, string? Value)
{
    private static readonly string[] BodyNames = ["solution", "witness", "partition", "assignment", "sides", "spins", "sample", "vector", "x"];
    private static readonly Quantity[] Ratios = [Quantity.HHatPlus, Quantity.HPlus, Quantity.HMax, Quantity.Cheeger];

    /// <summary>Set when the body is a cut that <c>ip</c> or <c>rsc</c> found, which has a value as this quantity.</summary>
    public Quantity? FoundFor { get; private init; }

    /// <summary>The quantities for which the object holds a cut of its own.</summary>
    public static IEnumerable<Quantity> QuantitiesIn(JsonElement json) => Ratios.Where(quantity => CutFor(json, quantity) is not null);

    public static bool IsCut(JsonElement? json) => json?.Field("plus") is { ValueKind: JsonValueKind.Array };

    /// <param name="json">An object.</param>
    /// <param name="quantity">Null asks for a vector and its eigenvalue.</param>
    public static SolutionJson Of(JsonElement json, Quantity? quantity)
    {
        if (quantity is { } asked && CutFor(json, asked) is { } own)
            return new(own, own.Field("value")?.AsTyped());
        string? value = ValueIn(json, quantity);
        if (json.Field("result") is { } result && IsCut(result))
        {
            var foundFor = json.Field("levels") is not null ? Quantity.HMax
                : Ratios.Cast<Quantity?>().FirstOrDefault(ratio => ratio?.Name() == json.Field("objective")?.AsTyped());
            return new(result, (foundFor is null || foundFor == quantity ? result.Field("value")?.AsTyped() : null) ?? value) { FoundFor = foundFor };
        }

        JsonElement?[] bodies =
        [
            IsCut(json) ? json : null,
            quantity == Quantity.MaxCut ? CutFor(json, Quantity.HMax) : null,
            .. quantity is null ? QuantitiesIn(json).Select(held => CutFor(json, held)) : [],
            .. BodyNames.Select(name => json.Field(name)),
            json.Field("cut") is { ValueKind: JsonValueKind.Array or JsonValueKind.Object } listed ? listed : null,
        ];
        return new(Array.Find(bodies, body => body?.ValueKind is JsonValueKind.Array or JsonValueKind.Object or JsonValueKind.String), value);
    }

    private static JsonElement? CutFor(JsonElement json, Quantity quantity) =>
        Array.Find([json.Field(quantity.Name()), json.Field("witnesses")?.Field(quantity.Name())], IsCut);

    // A "value" that is no number is passed on to be refused: dropping it would leave a claim that is easier to confirm.
    private static string? ValueIn(JsonElement json, Quantity? quantity)
    {
        var named = json.Field(quantity?.Name() ?? "eigenvalue");
        return (named?.ValueKind == JsonValueKind.Object ? json.Field("value") : named ?? json.Field("value"))?.AsTyped()
            ?? json.EnumerateObject()
                .Where(field => quantity == Quantity.MaxCut && SolutionWords.NamesACutWeight(field.Name))
                .Select(field => field.Value.AsTyped())
                .FirstOrDefault(text => NumberParser.TryParse(text, out _, out _));
    }
}
