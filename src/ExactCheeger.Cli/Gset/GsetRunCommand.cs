using System.CommandLine;
using System.Text;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Paper.Theorems;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Gset;

internal sealed class GsetRunCommand : ToolCommand
{
    private const string DefaultResults = "gset-results";

    private readonly GsetOptions gset;
    private readonly RunOptions run;
    private readonly Option<bool> search, bounds, restart;
    private readonly Option<string?> results, html, witnesses, table, certificates;

    public GsetRunCommand()
        : base(
            "run",
            "Run the paper's algorithms on all of G-set and check each result; resumes if stopped.",
            "gset run --html gset.html")
    {
        gset = new(this);
        search = DeclareFlag("--search", "Add the local search.");
        bounds = DeclareFlag("--bounds", "Add the local search and the proven intervals.");
        html = DeclareText("--html", "FILE", "Write a report with plots, as one self-contained page.");
        witnesses = DeclareText(
            "--witnesses",
            "FILE",
            "A claims file that gathers the best intervals of all runs; created if absent. Implies --bounds.");
        table = DeclareText("--table", "FILE", "Rewrite this Markdown page's table of intervals from --witnesses.");
        certificates = DeclareText(
            "--certificates", "DIR", "Write a certificate of each graph's intervals, and verify it. Implies --bounds.");
        results = DeclareText("--results", "DIR", $"Where finished work is saved. Default: {DefaultResults}.");
        restart = DeclareFlag("--restart", "Compute everything again, and replace what was saved.");
        run = new(
            this,
            timeLimitHelp: "Time for each stage of each graph; the search uses all of it. "
                + "0 for no limit, and a fixed count of work for the search and the bounds.");
    }

    /// <summary>What compares the fast path with the exact one. Tests put a faulty one here.</summary>
    internal Func<Graph, Work, IReadOnlyList<CheckResult>> Compare { get; init; } = CrossCheck.ExactAgainstFast;

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var asked = gset.Named(arguments) ?? GsetCatalog.All;
        string folder = gset.Folder(arguments);
        var work = run.Work(arguments, terminal);
        var depth = Depth(arguments);
        double seconds = run.Seconds(arguments);
        string? report = arguments.GetValue(html);
        string? page = arguments.GetValue(table);
        string? claimsPath = arguments.GetValue(witnesses);
        if (page is not null && claimsPath is null)
            throw new UsageException("--table is made from a claims file; name that with --witnesses.");
        var entries = Present(asked, folder, terminal);
        foreach (string path in new[] { report, page, claimsPath }.OfType<string>())
            AtomicFile.Probe(path);
        var claims = claimsPath is null ? null : OpenClaims(claimsPath, folder);
        using var output = run.OpenOutput(arguments, terminal);
        var agreement = CheckFastPath(work, terminal);
        if (agreement != Verdict.Confirmed)
            return agreement.ToStatus();

        var store = OpenStore(arguments, terminal);
        var runner = new GsetRunner(store, depth, seconds)
        {
            Witnesses = claims,
            Certificates = OpenCertificates(arguments),
        };
        var lines = new GsetRunOutput(output, depth, run.WantsJson(arguments));
        List<GsetResult> finished = [];
        var status = entries.Length == asked.Count ? ExitStatus.Done : ExitStatus.BadInput;
        foreach (var (index, entry) in entries.Index().TakeWhile(_ => !work.IsStopped))
        {
            if (output.HasLostItsReader)
                return status.And(ExitStatus.Undecided);
            string position = $"{entry.Name} ({index + 1} of {entries.Length})";
            Action<string>? progress = work.Progress is { } show ? line => show($"{position}: {line}") : null;
            if (RunOne(runner, entry, folder, work with { Progress = progress }, terminal) is not { } result)
            {
                status = status.And(ExitStatus.BadInput);
                continue;
            }

            status = status.And(result.Verdict.ToStatus());
            finished.Add(result);
            if (page is not null && result.HasProvenIntervals)
                WriteTable(page, claims!);
            lines.Write(result);
        }

        if (finished.Count == 0)
            return status;
        if (!work.IsStopped || finished.Count == entries.Length)
            output.Commit();
        if (report is not null)
            WriteWhole(report, GsetPage.Of(finished, asked.Count, depth, work.Seed, seconds));
        int confirmed = finished.Count(result => result.Verdict == Verdict.Confirmed);
        int resumed = finished.Count(result => result.IsResumed);
        terminal.Note($"{confirmed} of {asked.Count} graphs confirmed; {resumed} used earlier results. "
            + $"Finished work is saved in {store.Folder}");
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
            throw GsetEntry.Missing(folder, asked.Count == GsetCatalog.All.Count ? "G-set" : Names(asked));
        if (present.Length < asked.Count)
            terminal.Fail(GsetEntry.Missing(folder, Names(asked.Except(present))).Message);
        return present;

        static string Names(IEnumerable<GsetEntry> entries) => string.Join(", ", entries.Select(entry => entry.Name));
    }

    private static void WriteWhole(string path, string text) =>
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    // A missing or damaged graph is reported if it is asked for, and is no fault of the claims.
    private static WitnessFile OpenClaims(string path, string folder)
    {
        return new(path, GsetCatalog.All, LoadIfIntact, WriteWhole);

        Graph? LoadIfIntact(GsetEntry entry)
        {
            try
            {
                return entry.Load(folder);
            }
            catch (InputException)
            {
                return null;
            }
        }
    }

    private static void WriteTable(string path, WitnessFile claims)
    {
        // A device or a pipe has no length, and reading it would wait for input.
        bool hasText = new FileInfo(AtomicFile.Target(path)) is { Exists: true, Length: > 0 };
        WriteWhole(path, IntervalTable.InPage(hasText ? File.ReadAllText(path) : "", claims));
    }

    private static string MakeFolder(string folder, Option option)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string content = option.Name.TrimStart('-');
            throw new UsageException(
                $"cannot make the folder '{folder}' for the {content}. Give another with {option.Name}.");
        }
    }

    private GsetDepth Depth(ParseResult arguments)
    {
        bool needsBounds = arguments.GetValue(witnesses) is not null || arguments.GetValue(certificates) is not null;
        if (needsBounds || arguments.GetValue(bounds))
            return GsetDepth.Bounds;
        return arguments.GetValue(search) ? GsetDepth.Search : GsetDepth.Algorithms;
    }

    private StageStore OpenStore(ParseResult arguments, Terminal terminal)
    {
        string folder = MakeFolder(arguments.GetValue(results) ?? DefaultResults, results);
        return new(folder, WriteWhole, terminal.Warn) { Restarts = arguments.GetValue(restart) };
    }

    private CertificateStore? OpenCertificates(ParseResult arguments) =>
        arguments.GetValue(certificates) is { } folder ? new(MakeFolder(folder, certificates), AtomicFile.Write) : null;

    private Verdict CheckFastPath(Work work, Terminal terminal)
    {
        if (SelfCheck.FirstFailure(Compare, work) is not var (input, check))
        {
            terminal.Note($"The fast path agrees with the exact one on {SelfCheck.Corpus.Count()} small graphs.");
            return Verdict.Confirmed;
        }

        string print = ShellWords.OfUser.Print(GsetWriter.ToText(input.Graph).TrimEnd().Split('\n'));
        terminal.Fail($"G-set was not run: {check.Name} is {check.Verdict.Name()} on {input.Name}: {check.Detail}");
        terminal.Note($"To reproduce: {print} | exact-cheeger crosscheck - --seed {work.Seed}");
        return check.Verdict;
    }
}
