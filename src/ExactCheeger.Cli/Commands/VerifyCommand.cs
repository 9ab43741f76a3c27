using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;
using ExactCheeger.Solving.Certificates;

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
        options = new(this, timeLimitHelp: "Time for the whole certificate; 0 for no limit.");
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string path = arguments.GetRequiredValue(file);
        var work = options.Work(arguments, terminal).Within(options.Seconds(arguments));
        using var output = options.OpenOutput(arguments, terminal);
        work.Progress?.Invoke($"verify {path}");
        var result = Check(path, terminal, work);
        if (options.WantsJson(arguments))
            output.WriteJsonLine(json => WriteJson(json, result));
        else
            WriteText(output.Text, result);
        output.Commit();
        return result.Verdict.ToStatus();
    }

    private static VerificationResult Check(string path, Terminal terminal, Work work)
    {
        if (path != "-" && !File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "is a folder, not a certificate" : "no such file";
            throw new InputException(path, null, cause);
        }

        using var opened = path == "-" ? null : File.OpenRead(path);
        var source = opened ?? terminal.Input;

        // A pipe may keep a read waiting. In a file the checker notices an interrupt itself, and reports what it has.
        using var pipe = source.CanSeek ? null : new InterruptibleStream(source, leaveOpen: true, terminal.Interrupt);
        return Verification.Run(pipe ?? source, path, work);
    }

    private static void WriteJson(Utf8JsonWriter json, VerificationResult result)
    {
        var (name, vertices, edges) = result.Heading;
        json.WriteGraph(name, result.Model?.VariableCount ?? vertices, result.Model?.PairCount ?? edges);
        if (result.Model is { } model)
            json.WriteConvention(model.Convention);
        json.WriteString("verdict", result.Verdict.Name());
        json.WriteString("detail", result.Detail);
        json.WriteObjects("claims", result.Claims, claim =>
        {
            json.WriteString("kind", claim.Kind);
            json.WriteString("statement", claim.Statement);
            json.WriteString("verdict", claim.Verdict.Name());
            json.WriteString("detail", claim.Detail);
        });
    }

    private static void WriteText(TextWriter text, VerificationResult result)
    {
        // The name comes from the file, and a line break in it could pass for a line of findings.
        var (name, vertices, edges) = result.Heading;
        name = name.ReplaceLineEndings(" ");
        var model = result.Model;
        text.WriteLine(model is null ? Display.Heading(name, vertices, edges) : Display.Heading(name, model));
        text.WriteTable(result.Claims.Select(claim =>
            new[] { claim.Verdict.Name(), $"{claim.Statement} ({claim.Detail})" }));
        text.WriteLine($"{result.Verdict.Name()}: {result.Tally}");
    }
}
