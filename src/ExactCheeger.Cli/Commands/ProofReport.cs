using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving;

namespace ExactCheeger.Cli.Commands;

/// <summary>The values that <c>exact</c> has found and, where they are open, why that is and what to do.</summary>
/// <param name="Values">On a graph or on a model.</param>
/// <param name="Result">The search.</param>
/// <param name="Work">Tells what ended it.</param>
/// <param name="Remedies">What the user could do about a time limit.</param>
internal sealed record ProofReport(IReport Values, ExactResult Result, Work Work, string Remedies) : IReport
{
    private readonly string? stop = !Work.IsStopped ? null
        : Work.Cancellation.IsCancellationRequested ? "interrupted"
        : "the time ran out";

    public ExitStatus Status => Result.IsShareClosed == true ? ExitStatus.Done : Values.Status;

    public IReport Findings => Values;

    private Outlook? Outlook => Status == ExitStatus.Undecided && Result.Outlook.IsKnown ? Result.Outlook : null;

    public void WriteJson(Utf8JsonWriter json)
    {
        Values.WriteJson(json);
        if (Outlook is not { } outlook)
        {
            json.WriteNull("estimatedSecondsLeft");
            return;
        }

        json.WriteStartObject("estimatedSecondsLeft");
        json.WriteNumber("lower", Math.Round(outlook.Lower, 3));
        json.WriteNumber("upper", Math.Round(outlook.Upper, 3));
        json.WriteEndObject();
    }

    public void WriteText(TextWriter text)
    {
        Values.WriteText(text);
        if (Values.Status == ExitStatus.Done)
            return;
        if (Result.IsShareClosed == true)
        {
            text.WriteLine("  This shard's share is closed. Once all are, run without --shard for the verdict.");
            return;
        }

        text.WriteLine($"  undecided: {stop ?? "a proof is out of reach"}"
            + (Outlook is { } outlook ? $", with probably {outlook.Range} of one core left." : "."));
        if (stop is not null)
            text.WriteLine($"  {Remedies}");
    }
}
