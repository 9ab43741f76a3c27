using System.Text.Json;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using Rationals;
using static ExactCheeger.Input.Detection.JsonFile;

namespace ExactCheeger.Input.Models;

/// <summary>
/// dimod's <c>BinaryQuadraticModel.to_serializable()</c> as JSON. Schemas 2 and 3 have parallel lists, in which a
/// variable is its place among the labels. Schema 1 has an object for each term, with the labels themselves.
/// </summary>
internal sealed class DimodReader(JsonFile file, JsonElement root)
{
    private readonly List<JsonElement?> used = [];
    private readonly VertexNames labels = new(file.Origin);

    public static bool Recognises(JsonElement root) => Schema(root) is not null
        || (Field(root, "type") is { } type && Spell(type) == "BinaryQuadraticModel");

    public GraphInput Read()
    {
        string schema = Schema(root) ?? "3.0.0";
        if (schema is not ['1' or '2' or '3', '.', ..] || schema.Contains('-', StringComparison.Ordinal))
        {
            throw file.Error(root, $"the bqm_schema {Origin.Quote(schema)} is not read; "
                + "save the model with dimod's own to_serializable, whose schemas 1 to 3 are");
        }

        if (Field(root, "use_bytes") is { ValueKind: JsonValueKind.True })
            throw file.Error(root, "dimod's model is in bytes, which are not read; save it with use_bytes=False");
        var type = Required("variable_type");
        var kind = Spell(type) switch
        {
            "BINARY" => ModelKind.Qubo,
            "SPIN" => ModelKind.Ising,
            var other => throw file.Error(type, $"the variables are {Origin.Quote(other)}, and not BINARY or SPIN"),
        };
        var origin = ModelSettings.DeclareFormula(file.Origin, kind, sense: null, file.LineOf(type));
        var builder = new GraphBuilder(origin);
        foreach (var label in List("variable_labels"))
        {
            if (labels.Count > labels.Find(Spell(label), file.LineOf(label)))
                throw file.Error(label, $"two variables have the label {Origin.Quote(Spell(label))}");
        }

        foreach (var (i, j, bias) in schema[0] == '1' ? TermsByLabel() : TermsByPlace())
            builder.AddTerm(i, j, file.LineOf(bias), Number(bias));
        var offset = Required("offset");
        origin.Notes.Constant = (file.LineOf(offset), Number(offset));
        origin.Notes.Unused.AddJson(null, "", root, [.. used, Field(root, "version")]);
        return builder.Build(labels.ToArray()) with { Columns = "dimod's model" };
    }

    private static string? Schema(JsonElement root) =>
        Field(root, "version") is { } version && Field(version, "bqm_schema") is { } schema ? Spell(schema) : null;

    private IEnumerable<(int I, int J, JsonElement Bias)> TermsByPlace()
    {
        var biases = List("quadratic_biases");
        CheckCount("num_variables", labels.Count, "variable");
        CheckCount("num_interactions", biases.Length, "interaction");
        var pairs = List("quadratic_head", biases.Length).Zip(List("quadratic_tail", biases.Length), biases);
        return List("linear_biases", labels.Count).Select((bias, place) => (place, place, bias))
            .Concat(pairs.Select(pair => Pair(Place(pair.First), Place(pair.Second), pair.Third)));

        int Place(JsonElement json) =>
            json.ValueKind == JsonValueKind.Number && json.TryGetInt32(out int place) && (uint)place < labels.Count
                ? place
                : throw file.Error(json, $"{Origin.Quote(Spell(json))} is no place among the {labels.Count} labels");
    }

    private IEnumerable<(int I, int J, JsonElement Bias)> TermsByLabel()
    {
        foreach (var term in List("linear_terms"))
            yield return (Variable(term, "label"), Variable(term, "label"), Member(term, "bias"));
        foreach (var term in List("quadratic_terms"))
            yield return Pair(Variable(term, "label_head"), Variable(term, "label_tail"), Member(term, "bias"));

        int Variable(JsonElement term, string name) => labels.Find(Spell(Member(term, name)), file.LineOf(term));
    }

    // The square of a spin is a constant and that of a bit is linear, but dimod allows neither.
    private (int, int, JsonElement) Pair(int i, int j, JsonElement bias) => i != j
        ? (i, j, bias)
        : throw file.Error(bias, $"the variable {Origin.Quote(labels[i])} interacts with itself");

    private void CheckCount(string name, int found, string noun)
    {
        if (Field(root, name) is not { ValueKind: JsonValueKind.Number } count || !count.TryGetInt64(out long promised))
            return;
        used.Add(count);
        file.Origin.CheckCount(file.LineOf(count), promised, found, noun);
    }

    private Rational Number(JsonElement json) => NumberParser.TryParse(Spell(json), out var value, out string? problem)
        ? value
        : throw file.Error(json, $"the bias {Origin.Quote(Spell(json))} {problem}");

    private JsonElement Member(JsonElement owner, string name) =>
        Field(owner, name) ?? throw file.Error(owner, $"dimod's model lacks a '{name}' here");

    private JsonElement Required(string name)
    {
        var field = Member(root, name);
        used.Add(field);
        return field;
    }

    private JsonElement[] List(string name, int? length = null)
    {
        var list = Required(name);
        return list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == (length ?? list.GetArrayLength())
            ? [.. list.EnumerateArray()]
            : throw file.Error(list, $"'{name}' must be a list" + (length is null ? "" : $" of length {length}"));
    }
}
