using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Input;
using ExactCheeger.Input.Text;
using ExactCheeger.Studies.Census;

namespace ExactCheeger.Cli.Commands;

internal sealed class CensusCommand : ToolCommand
{
    private readonly InputOptions input;
    private readonly RunOptions run;
    private readonly Option<bool> rsc, ip;
    private readonly Option<string?> where, shard, gengLog;
    private readonly Option<string[]> merge;

    public CensusCommand()
        : base(
            "census",
            "Count the constants over a graph6 or sparse6 stream, by default standard input.",
            "census graphs.g6 --rsc")
    {
        input = new(this);
        run = new(this, defaultSeconds: 60);
        rsc = DeclareFlag("--rsc", "Add how often each RSC variant finds the maximum cut, and its worst ratio.");
        ip = DeclareFlag("--ip", "Add how often IP and ÎP reach their optimum, and their worst ratio.");
        where = DeclareText(
            "--where",
            "CONDITION",
            "In place of the report, print the matching graphs as graph6, as in 'hMax<hPlus and edges<=12'. "
                + "The terms are hMax, hPlus, hHatPlus, maxCut, vertices, edges and numbers.");
        shard = DeclareText("--shard", "I/N", "Take only the graphs I, I + N, I + 2N and so on, counted from 0.");
        gengLog = DeclareText(
            "--geng-log",
            "FILE",
            "The standard error of the geng that feeds this run. "
                + "It labels the part with res/mod, and shows that it is complete.");
        merge = Declare(new Option<string[]>("--merge")
        {
            Description = "Join the --json results of all parts of a job.",
            HelpName = "FILE...",
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
        });
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        RefuseConflicts(arguments);
        var settings = input.Settings(arguments, terminal);
        using var output = run.OpenOutput(arguments, terminal);
        var result = arguments.GetValue(merge) is { Length: > 0 } files
            ? Merge(files, settings, terminal)
            : Take(arguments, settings, terminal, output);
        var status = result switch
        {
            { Complete: false } => ExitStatus.BadInput,
            { Tally.Undecided: > 0 } => ExitStatus.Undecided,
            _ => ExitStatus.Done,
        };

        // A run that read nothing must not replace earlier results.
        if (!result.Complete && result.Tally.Graphs == 0)
            return status;
        if (run.WantsJson(arguments))
            output.WriteJsonLine(json => CensusJson.Write(json, result));
        else if (arguments.GetValue(where) is null)
            CensusReport.Write(output.Text, result);

        // After Ctrl-C the count so far is shown, but no file is left that could pass for the whole.
        if (terminal.Interrupt.IsCancellationRequested)
            output.Flush();
        else
            output.Commit();
        return status;
    }

    private static CensusResult Merge(string[] files, ReadSettings settings, Terminal terminal)
    {
        var parts = new CensusMerge();
        foreach (string file in files)
            parts.AddFile(file, settings);
        var whole = parts.Finish();
        if (!parts.AreLabelled)
        {
            terminal.Warn("these parts were made without --shard or --geng-log, "
                + "so a missing or shortened one would go unnoticed.");
        }

        if (parts.HasAbridgedLabel)
        {
            terminal.Warn("release 1.0.0 made some of these parts, and did not record flags of geng such as -c beside "
                + "-S, -T, -P or -F, so a difference in those would go unnoticed.");
        }

        return whole;
    }

    private static Condition ParseCondition(string text)
    {
        try
        {
            return Condition.Parse(text);
        }
        catch (FormatException error)
        {
            throw new UsageException($"--where: {error.Message}. An example: --where 'hMax<hPlus and edges<=12'");
        }
    }

    private void RefuseConflicts(ParseResult arguments)
    {
        (Option First, Option[] Others)[] conflicts =
        [
            (merge, [rsc, ip, where, shard, gengLog]),
            (where, [rsc, ip]),
            (shard, [gengLog]),
        ];
        foreach (var (first, others) in conflicts)
        {
            if (IsGiven(first) && Array.Find(others, IsGiven) is { } second)
                throw new UsageException($"{first.Name} and {second.Name} cannot be used together.");
        }

        if (IsGiven(where) && run.WantsJson(arguments))
        {
            throw new UsageException(
                "--where prints graph6, not JSON. Pipe its output into 'exact-cheeger census --json'.");
        }

        if (IsGiven(merge) && input.Graphs(arguments) is [var stray, ..])
            throw new UsageException($"--merge reads no graphs. If '{stray}' is a part, put it right after --merge.");

        bool IsGiven(Option option) => arguments.GetResult(option) is { Implicit: false };
    }

    private CensusResult Take(ParseResult arguments, ReadSettings settings, Terminal terminal, ResultWriter output)
    {
        if (settings.Format is not (null or GraphFormat.Graph6))
            throw new UsageException("census reads graph6 and sparse6 only.");
        var work = run.Work(arguments, terminal);
        bool wantsRsc = arguments.GetValue(rsc);
        bool wantsIp = arguments.GetValue(ip);
        var job = new CensusJob
        {
            Questions = new(wantsRsc, wantsIp, wantsRsc || wantsIp ? work.Seed : null),
            Shard = arguments.GetValue(shard) is { } share ? Choices.Shard(share) : null,
            Seconds = run.Seconds(arguments),
            Where = arguments.GetValue(where) is { } condition ? ParseCondition(condition) : null,
            Pass = lines =>
            {
                output.WriteVerbatim(lines);
                output.Flush();
                if (output.HasLostItsReader)
                    throw new ClosedPipeException();
            },
        };
        string[] sources = input.Graphs(arguments) is { Length: > 0 } given ? given : ["-"];
        if (sources.Contains("-"))
            terminal.RequireInput();
        var skipping = settings with { SkipBadGraph = error => terminal.Fail(error.Message) };
        var result = CensusRun.Run(sources, skipping, job, work);
        if (arguments.GetValue(gengLog) is not { } path || work.IsStopped)
            return result;

        // The log is whole by now, as geng writes its last message before it closes the pipe.
        // If it cannot be read, the count is still reported, marked as incomplete.
        try
        {
            var log = GengLog.Parse(path, TextFile.ReadAll(path, settings));
            result = result with { Part = log.Part };
            if (log.Shortfall(result.Tally.Graphs) is { } shortfall)
                throw new InputException(path, null, shortfall);
            return result;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return result with { Complete = false };
        }
    }
}
