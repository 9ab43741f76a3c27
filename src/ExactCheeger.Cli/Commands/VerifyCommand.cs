using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Checker;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> file =
        new("FILE") { Description = "A file that --certificate wrote, or - for standard input." };
    private readonly RunOptions options;

    public VerifyCommand()
        : base("verify", "Check a certificate with the separate checker.", "verify petersen.json")
    {
        Arguments.Add(file);
        options = new(this);
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string path = arguments.GetRequiredValue(file);
        var work = options.Work(arguments, terminal).Within(options.Seconds(arguments));
        using var output = options.OpenOutput(arguments, terminal);
        work.Progress?.Invoke($"verify {path}");
        var certificate = Check(path, terminal, work);
        if (options.WantsJson(arguments))
            output.WriteJsonLine(json => WriteJson(json, certificate));
        else
            WriteText(output.Text, certificate);
        output.Commit();
        return VerdictOf(certificate.Outcome).ToStatus();
    }

    private static Certificate Check(string path, Terminal terminal, Work work)
    {
        if (path != "-" && !File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "is a folder, not a certificate" : "no such file";
            throw new InputException(path, null, cause);
        }

        using var opened = path == "-" ? null : File.OpenRead(path);
        try
        {
            return Certificate.Check(opened ?? terminal.Input, work.ThrowIfStopped);
        }
        catch (MalformedCertificateException error)
        {
            throw new InputException(path, error.Line, $"not a certificate: {error.Message}");
        }
    }

    private static Verdict VerdictOf(Outcome outcome) => outcome switch
    {
        Outcome.Confirmed => Verdict.Confirmed,
        Outcome.Refuted => Verdict.Refuted,
        _ => Verdict.Undecided,
    };

    private static string Summary(Certificate certificate)
    {
        var confirmed = certificate.Claims.Where(claim => claim.Finding.Outcome == Outcome.Confirmed);
        return $"{confirmed.Count()} of {Phrases.Count(certificate.Claims.Count, "claim")} proved";
    }

    private static void WriteJson(Utf8JsonWriter json, Certificate certificate)
    {
        json.WriteGraph(certificate.Graph.Name, certificate.Graph.Order, certificate.Graph.Edges.Length);
        json.WriteString("verdict", VerdictOf(certificate.Outcome).Name());
        var worst = certificate.Claims.First(claim => claim.Finding.Outcome == certificate.Outcome);
        string cause = certificate.Outcome == Outcome.Confirmed
            ? ""
            : $"; not \"{worst.Statement}\": {worst.Finding.Reason}";
        json.WriteString("detail", Summary(certificate) + cause);
        json.WriteObjects("claims", certificate.Claims, claim =>
        {
            json.WriteString("kind", claim.Kind);
            json.WriteString("statement", claim.Statement);
            json.WriteString("verdict", VerdictOf(claim.Finding.Outcome).Name());
            json.WriteString("detail", claim.Finding.Reason);
        });
    }

    private static void WriteText(TextWriter text, Certificate certificate)
    {
        // The name comes from the file, and a line break in it could pass for a line of findings.
        var graph = certificate.Graph;
        text.WriteLine(Display.Heading(graph.Name.ReplaceLineEndings(" "), graph.Order, graph.Edges.Length));
        text.WriteTable(certificate.Claims.Select(claim =>
            new[] { VerdictOf(claim.Finding.Outcome).Name(), $"{claim.Statement} ({claim.Finding.Reason})" }));
        text.WriteLine($"{VerdictOf(certificate.Outcome).Name()}: {Summary(certificate)}");
    }
}
