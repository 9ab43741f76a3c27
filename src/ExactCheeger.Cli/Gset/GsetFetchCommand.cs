using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Gset;

internal sealed class GsetFetchCommand : ToolCommand
{
    private const int MostFailuresInARow = 3;

    private readonly GsetOptions gset;
    private readonly RunOptions run;
    private readonly Option<string?> url;

    public GsetFetchCommand()
        : base(
            "fetch",
            "Download the G-set graphs that the folder lacks, and check those that it has.",
            "gset fetch G1 G14 --dir gset")
    {
        gset = new(this);
        url = DeclareText("--url", "URL", $"The web folder to download from. Default: {GsetDownloader.PublishedAt}");
        run = new(this, defaultSeconds: 60, "Time for each try at a download; 0 for no limit.");
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var entries = gset.Named(arguments) ?? GsetCatalog.All;
        string folder = gset.Folder(arguments);
        var work = run.Work(arguments, terminal);
        using var downloader = new GsetDownloader(Address(arguments), run.Seconds(arguments));
        using var output = run.OpenOutput(arguments, terminal);
        int ready = 0;
        int downloaded = 0;
        int failuresInARow = 0;
        foreach (var (index, entry) in entries.Index().TakeWhile(_ => failuresInARow < MostFailuresInARow))
        {
            work.ThrowIfStopped();
            work.Progress?.Invoke($"fetch {entry.Name} ({index + 1} of {entries.Count})");
            try
            {
                var (path, isNew) = Obtain(entry, folder, downloader, work, terminal);
                ready++;
                if (isNew)
                {
                    downloaded++;
                    failuresInARow = 0;
                }

                if (run.WantsJson(arguments))
                    WriteJson(output, entry, path, isNew);
            }
            catch (DownloadException error)
            {
                terminal.Fail(error.Message);
                failuresInARow = error.OthersMaySucceed ? failuresInARow + 1 : MostFailuresInARow;
            }
        }

        if (!run.WantsJson(arguments))
        {
            output.Text.WriteLine($"{ready} of {entries.Count} graphs checked and ready "
                + $"in {folder}; {downloaded} downloaded now");
        }

        output.Commit();
        if (ready == entries.Count)
            return ExitStatus.Done;
        terminal.Note("Run the command again to go on. "
            + "Offline, point --dir or EXACT_CHEEGER_GSET at a folder with copies named G1 or G1.txt.");
        return ExitStatus.BadInput;
    }

    private static (string Path, bool IsNew) Obtain(
        GsetEntry entry, string folder, GsetDownloader downloader, Work work, Terminal terminal)
    {
        string? present = GsetFolder.Find(folder, entry.Name);
        try
        {
            if (present is not null)
            {
                entry.Load(folder);
                return (present, false);
            }
        }
        catch (InputException damage)
        {
            terminal.Warn(damage.Message);
        }

        byte[] content = downloader.Download(entry, work);
        if (present is not null)
            terminal.Note($"The damaged file is kept as {SetAside(present)}");
        string path = Path.Combine(folder, entry.Name);
        Directory.CreateDirectory(folder);
        AtomicFile.Write(path, stream => stream.Write(content));
        return (path, true);
    }

    // A damaged file is renamed, not deleted: it may be another file of the user's that happens to have the name.
    private static string SetAside(string path)
    {
        string stem = Path.Combine(Path.GetDirectoryName(path)!, $"damaged-{Path.GetFileName(path)}");
        string aside = stem;
        for (int copy = 2; Path.Exists(aside); copy++)
            aside = $"{stem}.{copy}";
        File.Move(path, aside);
        return aside;
    }

    private static void WriteJson(ResultWriter output, GsetEntry entry, string path, bool isNew)
    {
        output.WriteJsonLine(json =>
        {
            json.WriteGraph(entry.Name, entry.Vertices, entry.Edges, entry.Fingerprint);
            json.WriteString("file", path);
            json.WriteBoolean("downloaded", isNew);
        });
        output.Flush();
    }

    private Uri Address(ParseResult arguments)
    {
        string text = arguments.GetValue(url) ?? GsetDownloader.PublishedAt;
        if (Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
            return address;
        throw new UsageException(
            "--url takes an address that starts with http:// or https://. For a local folder, use --dir.");
    }
}
