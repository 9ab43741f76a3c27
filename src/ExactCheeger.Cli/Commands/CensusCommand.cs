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
    private readonly Option<bool> rsc = new("--rsc") { Description = "Add the worst ratio of each RSC variant to the maximum cut." };
    private readonly Option<bool> ip = new("--ip") { Description = "Add how often IP and ÎP reach their optimum." };
    private readonly Option<string?> where = new("--where")
    {
        Description = "In place of the report, print the matching graphs as graph6, as in --where 'hMax<hPlus'.",
        HelpName = "CONDITION",
    };

    private readonly Option<string?> shard = new("--shard") { Description = "Take every Nth graph, starting at number I from 0.", HelpName = "I/N" };
    private readonly Option<string?> gengLog = new("--geng-log")
    {
        Description = "The standard error of the geng that feeds this run. It labels the part with res/mod, and shows that it is complete.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> merge = new("--merge")
    {
        Description = "Join the --json results of all parts of a job.",
        HelpName = "FILE...",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    public CensusCommand()
        : base("census", "Count the constants over a graph6 or sparse6 stream, by default standard input.", "census graphs.g6 --rsc")
    {
        (input, run) = (new(this), new(this, defaultSeconds: 60));
        foreach (var option in new Option[] { rsc, ip, where, shard, gengLog, merge })
            Options.Add(option);
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        RefuseConflicts(arguments);

        // The census watches for Ctrl-C itself, to show the count so far.
        var settings = input.Settings(arguments, terminal) with { Cancellation = default };
        using var output = run.OpenOutput(arguments, terminal);
        var result = arguments.GetValue(merge) is { Length: > 0 } files
            ? Merge(files, settings, terminal)
            : Take(arguments, settings, terminal, output);
        var status = !result.Complete ? ExitStatus.BadInput : result.Tally.Undecided > 0 ? ExitStatus.Undecided : ExitStatus.Done;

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
            terminal.Warn("these parts were made without --shard or --geng-log, so a missing or shortened one would go unnoticed.");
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
        (Option First, Option[] Others)[] conflicts = [(merge, [rsc, ip, where, shard, gengLog]), (where, [rsc, ip]), (shard, [gengLog])];
        foreach (var (first, others) in conflicts)
        {
            if (IsGiven(first) && Array.Find(others, IsGiven) is { } second)
                throw new UsageException($"{first.Name} and {second.Name} cannot be used together.");
        }

        if (IsGiven(where) && run.WantsJson(arguments))
            throw new UsageException("--where prints graph6, not JSON. Pipe its output into 'exact-cheeger census --json'.");
        if (IsGiven(merge) && input.Graphs(arguments) is [var stray, ..])
            throw new UsageException($"--merge reads no graphs. If '{stray}' is a part, put it right after --merge.");

        bool IsGiven(Option option) => arguments.GetResult(option) is { Implicit: false };
    }

    private CensusResult Take(ParseResult arguments, ReadSettings settings, Terminal terminal, ResultWriter output)
    {
        if (settings.Format is not (null or GraphFormat.Graph6))
            throw new UsageException("census reads graph6 and sparse6 only.");
        var (work, wantsRsc, wantsIp) = (run.Work(arguments, terminal), arguments.GetValue(rsc), arguments.GetValue(ip));
        var job = new CensusJob
        {
            Questions = new(wantsRsc, wantsIp, wantsRsc || wantsIp ? work.Seed : null),
            Shard = arguments.GetValue(shard) is { } share
                ? Share.Parse(share) ?? throw new UsageException($"--shard takes I/N with I from 0 to N - 1, such as 0/4, not '{share}'.")
                : null,
            Seconds = run.Seconds(arguments),
            Where = arguments.GetValue(where) is { } condition ? ParseCondition(condition) : null,
            Pass = lines =>
            {
                output.Text.Write(lines);
                output.Flush();
            },
        };
        string[] sources = input.Graphs(arguments) is { Length: > 0 } given ? given : ["-"];
        var result = CensusRun.Run(sources, settings with { SkipBadGraph = error => terminal.Fail(error.Message) }, job, work);
        if (arguments.GetValue(gengLog) is not { } path || work.IsStopped)
            return result;

        // geng writes its last message before it closes the pipe. A log that cannot be read must not cost the count.
        try
        {
            var log = GengLog.Parse(path, TextFile.ReadAll(path, settings));
            result = result with { Part = log.Part };
            return log.Shortfall(result.Tally.Graphs) is { } shortfall ? throw new InputException(path, null, shortfall) : result;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return result with { Complete = false };
        }
    }
}
