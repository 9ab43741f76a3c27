using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Cli.Tables;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Gset;

internal sealed class GsetTablesCommand : ToolCommand
{
    private readonly GsetOptions gset;
    private readonly RunOptions run;
    private readonly ChoiceOption<Action<ResultWriter, TableLine[]>> format;

    public GsetTablesCommand()
        : base(
            "tables",
            "Reproduce the paper's Tables 2 and 3 beside the published figures.",
            "gset tables --dir gset --format markdown")
    {
        gset = new(this);
        format = Declare(Choices.One<Action<ResultWriter, TableLine[]>>(
            "--format",
            "How to print the tables; --json overrides it.",
            ("text", TableWriters.Text),
            ("json", TableWriters.Json),
            ("csv", TableWriters.Csv),
            ("markdown", TableWriters.Markdown),
            ("latex", TableWriters.Latex)));
        run = new(this);
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string folder = gset.Folder(arguments);
        var work = run.Work(arguments, terminal);
        double seconds = run.Seconds(arguments);
        var entries = gset.Named(arguments) ?? [.. PublishedTables.Graphs.Select(name => GsetCatalog.Find(name)!)];
        if (Array.Find(entries, entry => PublishedTables.Of(entry.Name) is null) is { } other)
        {
            throw new UsageException($"{other.Name} is not in the paper's tables. "
                + $"'exact-cheeger gset run {other.Name}' runs the same algorithms on it.");
        }

        if (Array.FindAll(entries, entry => GsetFolder.Find(folder, entry.Name) is null) is [_, ..] missing)
            throw GsetEntry.Missing(folder, string.Join(' ', missing.Select(entry => entry.Name)));

        using var output = run.OpenOutput(arguments, terminal);
        var lines = new TableLine?[entries.Length];
        Workers.For(entries.Length, work.Threads, index =>
        {
            work.Progress?.Invoke($"tables {entries[index].Name} ({index + 1} of {entries.Length})");
            var oneThread = work.Within(seconds) with { Threads = 1, Progress = null };
            lines[index] = Line(entries[index], folder, oneThread, terminal);
        });
        work.ThrowIfStopped();
        var write = run.WantsJson(arguments) ? TableWriters.Json : format.Read(arguments);
        write(output, [.. lines.OfType<TableLine>()]);
        output.Commit();
        return lines.Contains(null) ? ExitStatus.Undecided : ExitStatus.Done;
    }

    private static TableLine? Line(GsetEntry entry, string folder, Work work, Terminal terminal)
    {
        try
        {
            var row = PaperRow.Compute(entry.Load(folder), work);
            if (!row.Converged)
                terminal.WarnNotConverged(entry.Name);
            return TableLine.Of(entry, row);
        }
        catch (OperationCanceledException) when (!work.Cancellation.IsCancellationRequested)
        {
            terminal.Warn($"{entry.Name} is left out: the time limit was reached.");
            return null;
        }
    }
}
