using System.CommandLine;
using System.Text;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Paper.Theorems;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Commands;

internal sealed class GsetRunCommand : ToolCommand
{
    private const string DefaultResults = "gset-results";

    private readonly GsetOptions gset;
    private readonly RunOptions run;
    private readonly Option<bool> search, bounds, restart;
    private readonly Option<string?> results, html;

    public GsetRunCommand()
        : base("run", "Run the paper's algorithms on all of G-set and check each result; resumes if stopped.", "gset run --html gset.html")
    {
        gset = new(this);
        search = Declare(new Option<bool>("--search") { Description = "Add the local search." });
        bounds = Declare(new Option<bool>("--bounds") { Description = "Add the local search and the proven intervals." });
        html = Declare(new Option<string?>("--html") { Description = "Write a self-contained report with plots.", HelpName = "FILE" });
        results = Declare(new Option<string?>("--results")
        {
            Description = $"Where finished work is saved. Default: {DefaultResults}.",
            HelpName = "DIR",
        });
        restart = Declare(new Option<bool>("--restart") { Description = "Compute everything again, and replace what was saved." });
        run = new(this);
        Options.Single(option => option.Name == "--time-limit").Description =
            "Time for each stage of each graph; the search uses all of it. Default: none.";
    }

    /// <summary>What compares the fast path with the exact one. Tests put a faulty one here.</summary>
    internal Func<Graph, Work, IReadOnlyList<CheckResult>> Compare { get; init; } = CrossCheck.ExactAgainstFast;

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var (asked, folder, work) = (gset.Named(arguments) ?? GsetCatalog.All, gset.Folder(arguments), run.Work(arguments, terminal));
        var depth = arguments.GetValue(bounds) ? GsetDepth.Bounds : arguments.GetValue(search) ? GsetDepth.Search : GsetDepth.Algorithms;
        var (seconds, report) = (run.Seconds(arguments), arguments.GetValue(html));
        var entries = Present(asked, folder, terminal);
        if (report is not null)
            AtomicFile.Probe(report);
        using var output = run.OpenOutput(arguments, terminal);
        if (CheckFastPath(work, terminal) is var agreement and not Verdict.Confirmed)
            return agreement.ToStatus();

        var store = OpenStore(arguments, terminal);
        var (runner, table) = (new GsetRunner(store, depth, seconds), new GsetRunOutput(output, depth, run.WantsJson(arguments)));
        List<GsetResult> finished = [];
        var status = entries.Length == asked.Count ? ExitStatus.Done : ExitStatus.BadInput;
        foreach (var (index, entry) in entries.Index().TakeWhile(_ => !work.IsStopped))
        {
            Action<string>? progress = work.Progress is { } show ? line => show($"{entry.Name} ({index + 1} of {entries.Length}): {line}") : null;
            if (RunOne(runner, entry, folder, work with { Progress = progress }, terminal) is not { } result)
            {
                status = status.And(ExitStatus.BadInput);
                continue;
            }

            status = status.And(result.Verdict.ToStatus());
            finished.Add(result);
            table.Write(result);
        }

        if (finished.Count == 0)
            return status;
        output.Commit();
        if (report is not null)
            WriteWhole(report, GsetPage.Of(finished, asked.Count, depth, work.Seed, seconds));
        terminal.Note(
            $"{finished.Count(result => result.Verdict == Verdict.Confirmed)} of {asked.Count} graphs confirmed; " +
            $"{finished.Count(result => result.IsResumed)} used earlier results. Finished work is saved in {store.Folder}");
        return status;
    }

    private static GsetResult? RunOne(GsetRunner runner, GsetEntry entry, string folder, Work work, Terminal terminal)
    {
        try
        {
            var result = runner.Run(entry, entry.Load(folder), work);
            if (result.Algorithms is { Converged: false })
                terminal.WarnNotConverged(entry.Name);
            return result;
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return null;
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            return null;
        }
    }

    // Missing graphs are named at the start, and not an hour into the run.
    private static GsetEntry[] Present(IReadOnlyList<GsetEntry> asked, string folder, Terminal terminal)
    {
        GsetEntry[] present = [.. asked.Where(entry => GsetFolder.Find(folder, entry.Name) is not null)];
        if (present.Length == 0)
            throw GsetEntry.Missing(folder, asked.Count == GsetCatalog.All.Count ? "G-set" : string.Join(", ", asked.Select(entry => entry.Name)));
        if (present.Length < asked.Count)
            terminal.Fail(GsetEntry.Missing(folder, string.Join(", ", asked.Except(present).Select(entry => entry.Name))).Message);
        return present;
    }

    private static void WriteWhole(string path, string text) => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private StageStore OpenStore(ParseResult arguments, Terminal terminal)
    {
        string folder = arguments.GetValue(results) ?? DefaultResults;
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"cannot make the folder '{folder}' for the results. Give another with --results.");
        }

        return new(folder, WriteWhole, terminal.Warn) { Restarts = arguments.GetValue(restart) };
    }

    private Verdict CheckFastPath(Work work, Terminal terminal)
    {
        if (SelfCheck.FirstFailure(Compare, work) is not var (input, check))
        {
            terminal.Note($"The fast path agrees with the exact one on {SelfCheck.Corpus.Count()} small graphs.");
            return Verdict.Confirmed;
        }

        string lines = GsetWriter.ToText(input.Graph).ReplaceLineEndings(@"\n");
        terminal.Fail($"G-set was not run: {check.Name} is {check.Verdict.Name()} on {input.Name}: {check.Detail}");
        terminal.Note($"To reproduce: printf '{lines}' | exact-cheeger crosscheck - --seed {work.Seed}");
        return check.Verdict;
    }
}
