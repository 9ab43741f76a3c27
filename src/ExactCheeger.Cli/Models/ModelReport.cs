using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Cli.Models;

/// <summary>What <c>exact</c>, <c>bounds</c> or <c>search</c> found of a model's optimum.</summary>
internal sealed record ModelReport(ModelValue Value) : IReport
{
    /// <summary>Whether an optimum that is not proven leaves the command undecided.</summary>
    public bool NeedsProof { get; init; }

    /// <summary>Whether the bound was worked for, and so is worth showing.</summary>
    public bool ShowsBound { get; init; } = true;

    public ExitStatus Status => NeedsProof && !Value.Proven ? ExitStatus.Undecided : ExitStatus.Done;

    public void WriteJson(Utf8JsonWriter json) => json.WriteOptimum(Value);

    public void WriteText(TextWriter text)
    {
        var convention = Value.Model.Convention;
        bool isUpper = convention.Sense == Sense.Max;
        string bound = ShowsBound ? $"; proven {(isUpper ? "<=" : ">=")} {Display.End(Value.Bound, isUpper)}" : "";
        string standing = Value.Proven ? "proven" : "best found" + bound;
        text.WriteTable([
            ["objective", convention.Objective],
            [convention.Optimum, $"{Phrases.Number(Value.BestFound)}  {standing}"],
            ["solution", ModelFields.Shown(Value)],
        ]);
    }
}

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
        json.WriteExact("value", value.BestFound);
        json.WriteNumber("approx", Math.Clamp(value.BestFound.ToDouble(), double.MinValue, double.MaxValue));
        json.WriteStartObject("solution");
        foreach (var (label, entry) in value.Model.Labels.Zip(value.Solution))
            json.WriteNumber(label, entry);
        json.WriteEndObject();
    }
}
