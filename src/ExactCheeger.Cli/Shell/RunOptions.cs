using System.CommandLine;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Cli.Shell;

/// <summary>The options that every command has: where results go, and what the work may use.</summary>
internal sealed class RunOptions
{
    public const string TimeForEachGraph = "Time for each graph; 0 for no limit.";

    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object a line." };

    private readonly Option<string?> output = new("--output")
    {
        Description = "Write the results to a file, whole or not at all. Default: standard output.",
        HelpName = "FILE",
    };

    private readonly Option<int?> threads = Choices.Number<int>(
        "--threads",
        "N",
        "Threads to use. Default: every core.",
        $"a number from 1 to {Core.Execution.Work.MostThreads}",
        count => count is >= 1 and <= Core.Execution.Work.MostThreads);

    private readonly Option<ulong?> seed = Choices.Number<ulong>(
        "--seed", "N", "Seed of every random choice. Default: 0.", "a whole number that is not negative", _ => true);

    private readonly Option<double?> timeLimit;
    private readonly double defaultSeconds;

    /// <param name="command">Gets the options.</param>
    /// <param name="defaultSeconds">The time limit when none is given; 0 for none.</param>
    /// <param name="timeLimitHelp">What the time limit applies to, and what 0 means.</param>
    public RunOptions(Command command, double defaultSeconds = 0, string timeLimitHelp = TimeForEachGraph)
    {
        this.defaultSeconds = defaultSeconds;
        timeLimit = Choices.Number<double>(
            "--time-limit",
            "SECONDS",
            $"{timeLimitHelp} Default: {defaultSeconds}.",
            "a number of seconds, or 0 for no limit",
            seconds => seconds >= 0);
        foreach (var option in new Option[] { json, output, threads, seed, timeLimit })
            command.Options.Add(option);
    }

    public bool WantsJson(ParseResult arguments) => arguments.GetValue(json);

    public ResultWriter OpenOutput(ParseResult arguments, Terminal terminal) =>
        ResultWriter.Open(arguments.GetValue(output), terminal);

    /// <summary>Without the time limit, which starts anew for each graph: see <see cref="Seconds"/>.</summary>
    public Work Work(ParseResult arguments, Terminal terminal) => new()
    {
        Threads = arguments.GetValue(threads) ?? Core.Execution.Work.Default.Threads,
        Seed = arguments.GetValue(seed) ?? 0,
        Cancellation = terminal.Interrupt,
        Progress = terminal.Progress,
    };

    /// <summary>The time limit for each graph, infinite for none.</summary>
    public double Seconds(ParseResult arguments)
    {
        double seconds = arguments.GetValue(timeLimit) ?? defaultSeconds;
        return seconds > 0 ? seconds : double.PositiveInfinity;
    }
}
