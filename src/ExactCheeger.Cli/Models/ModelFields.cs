using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Cli.Models;

/// <summary>How every command shows a model's solutions.</summary>
internal static class ModelFields
{
    private const int MostVariablesShown = 40;

    /// <summary>Each variable with its value, or the counts when they are too long to read.</summary>
    public static string Shown(ModelValue value)
    {
        var model = value.Model;
        if (model.VariableCount <= MostVariablesShown)
            return string.Join(' ', value.Solution.Select((entry, variable) => $"{model.NameOf(variable)}={entry}"));
        int ones = value.Solution.Count(entry => entry == 1);
        return $"{ones} at 1, {model.VariableCount - ones} at {model.Convention.Low} (--json lists them)";
    }

    /// <summary>The field <c>optimum</c>, or null where it was not looked for.</summary>
    public static void WriteOptimum(this Utf8JsonWriter json, ModelValue? optimum) =>
        json.WriteObject("optimum", optimum, value =>
        {
            json.WriteSolution(value);
            json.WriteBoolean("proven", value.Proven);
            json.WriteExact("bound", value.Bound);
            json.WriteExact("lower", value.Interval.Lower);
            json.WriteExact("upper", value.Interval.Upper);
        });

    public static void WriteSolution(this Utf8JsonWriter json, ModelValue value)
    {
        json.WriteValueAndApprox(value.BestFound);
        json.WriteStartObject("solution");
        foreach (var (label, entry) in value.Model.Labels.Zip(value.Solution))
            json.WriteNumber(label, entry);
        json.WriteEndObject();
    }
}
