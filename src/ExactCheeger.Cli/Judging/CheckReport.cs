using System.Text.Json;
using ExactCheeger.Cli.Models;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Samples;

namespace ExactCheeger.Cli.Judging;

/// <summary>One claim and the verdict on it.</summary>
internal sealed record CheckReport(Claim Claim, Judgement Judgement) : IReport
{
    private const int MostSlipsShown = 3;

    /// <summary>Set if the claim is about one of many samples.</summary>
    public SampleStatistics? Samples { get; init; }

    public ExitStatus Status => Judgement.Verdict.ToStatus();

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("quantity", Judgement.Model is null ? Claim.Subject.Name : "objective");
        json.WriteString("claimed", Claim.Value?.Text);
        json.WriteString("verdict", Judgement.Verdict.Name());
        json.WriteExact("actual", Judgement.Actual);
        json.WriteString("detail", Judgement.Detail);
        json.WriteExact("recount", Judgement.Recount);
        if (Judgement.Model is null)
        {
            json.WriteInterval("optimum", Judgement.Optimum);
            json.WriteCut("better", Judgement.Better);
        }
        else
        {
            json.WriteOptimum(Judgement.KnownOfModel);
            json.WriteObject("better", Judgement.BetterOfModel, json.WriteSolution);
        }

        json.WriteStrings("slips", Judgement.Slips.Select(slip => slip.Name).Distinct());
        json.WriteBoolean("snapped", Judgement.Snapped is not null);
        if (Samples is not null)
            json.WriteSamples(Samples);
    }

    public void WriteText(TextWriter text) => text.WriteTable(
    [
        .. Judgement.Model is { } model ? [["objective", model.Convention.Objective]] : Array.Empty<string[]>(),
        .. Samples is null
            ? [["claim", Statement()]]
            : SampleFields.Rows(Samples, Judgement.KnownOfModel?.Interval ?? Judgement.Optimum!),
        [Judgement.Verdict.Name(), Judgement.Finding],
        .. Help(),
    ]);

    /// <summary>The rows that help to mend a claim.</summary>
    public IEnumerable<string[]> Help() =>
    [
        .. Judgement.Slips.Take(MostSlipsShown)
            .Select((slip, rank) => new[] { rank == 0 ? "likely slip" : "or", slip.Text }),
        .. Judgement.Hint is { } hint ? [["hint", hint]] : Array.Empty<string[]>(),
        .. Judgement.Better is { } cut ? [WitnessRow(cut, Judgement.Optimum)] : Array.Empty<string[]>(),
    ];

    private string[] WitnessRow(TernaryCut cut, Interval? optimum)
    {
        if (Judgement.BetterOfModel is { } better)
        {
            string shown = $"{Phrases.Number(better.BestFound)}  {ModelFields.Shown(better)}";
            return [optimum is { IsExact: true } ? "optimal" : "best known", shown];
        }

        string name = optimum is { IsExact: true } ? "optimal cut" : "best cut known";
        return [name, $"{Phrases.Number(cut.Value)}  {Display.Sides(cut)}"];
    }

    private string Statement()
    {
        string name = Judgement.Model is null ? Claim.Subject.Name : "the objective";
        string value = $"{name}{(Claim.Value is null ? "" : $" {Claim.Value.Text}")}";
        string read = Claim.Solution is null ? "" : $" (read as {Claim.Solution.Format.Description()})";
        return (Claim.Subject.Operator, Claim.Solution) switch
        {
            (null, null) when Judgement.Model is { } model => $"{Claim.Value!.Text} is the {model.Convention.Optimum}",
            (null, null) => $"{value} is the optimum",
            (null, _) when Claim.Value is null =>
                $"the solution{read} is {(Claim.IsOptimal ? "optimal" : "valid")} for {value}",
            (null, _) => $"the solution{read} attains {value}{(Claim.IsOptimal ? ", and nothing does better" : "")}",
            (_, null) => $"the {Claim.Subject.Name} operator has the eigenvalue {Claim.Value!.Text}",
            _ when Claim.Value is null => $"the vector{read} is an eigenvector",
            _ => $"the vector{read} is an eigenvector with the eigenvalue {Claim.Value.Text}",
        };
    }
}
