using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Studies;

namespace ExactCheeger.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> file =
        new("FILE") { Description = "A file that --certificate wrote, or - for standard input." };
    private readonly Option<string?> graph;
    private readonly InputOptions input;
    private readonly Option[] readingOptions;
    private readonly RunOptions options;

    public VerifyCommand()
        : base("verify", "Check a certificate with the separate checker.", "verify proof.json --graph graph.txt")
    {
        Arguments.Add(file);
        graph = DeclareText(
            "--graph", "GRAPH", "Refute the certificate unless it is about this graph or model: a file, or a name.");
        input = new(this, takesGraphs: false, takesModels: true);
        readingOptions = [.. Options.Except([graph])];
        options = new(this, timeLimitHelp: "Time for the whole certificate, reading included; 0 for no limit.");
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string path = arguments.GetRequiredValue(file);
        var meant = MeantGraph(arguments, terminal);
        var work = options.Work(arguments, terminal).Within(options.Seconds(arguments));
        using var output = options.OpenOutput(arguments, terminal);
        work.Progress?.Invoke($"verify {path}");
        if (path != "-" && !File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "is a folder, not a certificate" : "no such file";
            throw new InputException(path, null, cause);
        }

        // Opening a named pipe waits for its writer, so that is under the time limit too.
        FileStream? opened = null;
        Watchdog.Run(work, _ => opened = path == "-" ? null : File.OpenRead(path));
        using var closing = opened;
        var result = (path == "-" ? terminal.Input : opened) is { } source
            ? work.UnlessStopped(() => Verification.Run(source, path, work, found => Identify(found, meant, terminal)))
            : null;
        if (options.WantsJson(arguments))
            output.WriteJsonLine(json => VerifyReport.WriteJson(json, result));
        else
            VerifyReport.WriteText(output.Text, result);
        output.Commit();
        return (result?.Verdict ?? Verdict.Undecided).ToStatus();
    }

    private static IEnumerable<VerifiedClaim> Identify(CertifiedGraph found, Func<GraphInput>? meant, Terminal terminal)
    {
        // The report needs it, and long weights make it slow, so it is computed here, under the time limit.
        _ = found.Fingerprint;
        var given = meant?.Invoke();

        // A file wins over a known name, here as everywhere.
        if (given?.Name != found.Name || !File.Exists(found.Name))
        {
            if (KnownGraphs.Judge(found.Name, found.Graph, found.Model) is { } finding)
                yield return finding;
            else if (KnownGraphs.Lookalike(found.Name, found.Graph, found.Model) is { } known)
                terminal.Warn($"the name {Phrases.Quote(found.Name)} looks like {known}, but this is not that graph");
        }

        if (given is null)
            yield break;
        var form = given.Model is null ? new CanonicalForm(given.Graph) : new(given.Model);
        yield return found.Compare(form, given.Name);
    }

    // Checks the options now, and leaves the reading for the time limit.
    private Func<GraphInput>? MeantGraph(ParseResult arguments, Terminal terminal)
    {
        if (arguments.GetValue(graph) is not { } source)
        {
            return Array.Find(readingOptions, option => arguments.GetResult(option) is { Implicit: false }) is { } idle
                ? throw new UsageException($"{idle.Name} says how to read --graph, so give that too.")
                : null;
        }

        if (source == "-" && arguments.GetValue(file) == "-")
            throw new UsageException("standard input can hold the certificate or --graph, but not both.");
        var settings = input.Settings(arguments, terminal);
        return () => GraphSource.Only(GraphSource.Open(source, settings), source);
    }
}
