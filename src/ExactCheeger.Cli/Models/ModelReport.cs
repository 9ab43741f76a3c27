using System.Text.Json;
using ExactCheeger.Cli.Shell;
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
