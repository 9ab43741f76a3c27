using System.Globalization;
using System.Text;
using System.Text.Json;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Input.Models;

/// <summary>Writes a model's coefficients as its convention lists them, with variables from 1 and i ≤ j.</summary>
internal static class ModelWriter
{
    /// <summary>
    /// As in the Biq Mac library and MQLib: <c>n m</c>, then <c>i j q</c> for each term. A constant comes last, in a
    /// comment, where it disturbs the fewest readers.
    /// </summary>
    public static string ToText(QuadraticModel model)
    {
        var text = new StringBuilder($"{model.VariableCount} {model.Listed.EdgeCount}\n");
        foreach (var (i, j, coefficient) in model.ListedTerms)
            text.Append(CultureInfo.InvariantCulture, $"{i + 1} {j + 1} {GsetWriter.Spell(coefficient)}\n");
        if (!model.Offset.IsZero)
            text.Append(CultureInfo.InvariantCulture, $"# ObjectiveOffset {GsetWriter.Spell(model.Offset)}\n");
        return text.ToString();
    }

    /// <summary>The fields <c>model</c>, <c>sense</c> and <c>pairs</c>, and <c>offset</c> unless it is 0.</summary>
    public static void WriteConvention(this Utf8JsonWriter json, ModelConvention convention)
    {
        json.WriteString("model", convention.KindName);
        json.WriteString("sense", convention.SenseName);
        json.WriteString("pairs", convention.PairsName);
        if (!convention.Offset.IsZero)
            json.WriteExact("offset", convention.Offset);
    }

    /// <summary>The fields <c>variables</c> and <c>terms</c>, with coefficients as exact strings.</summary>
    public static void WriteTerms(this Utf8JsonWriter json, QuadraticModel model)
    {
        json.WriteNumber("variables", model.VariableCount);
        json.WriteList("terms", model.ListedTerms, term =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(term.I + 1);
            json.WriteNumberValue(term.J + 1);
            json.WriteStringValue(GsetWriter.Spell(term.Coefficient));
            json.WriteEndArray();
        });
    }
}
