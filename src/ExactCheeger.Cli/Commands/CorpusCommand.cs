using System.CommandLine;
using System.Text;
using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Judging.Conformance;
using ExactCheeger.Judging.Corpus;

namespace ExactCheeger.Cli.Commands;

internal sealed class CorpusCommand : ToolCommand
{
    private readonly SuiteOption suite = new(Suite.Full);
    private readonly Option<bool> regenerate;
    private readonly RunOptions run;

    public CorpusCommand()
        : base(
            "corpus",
            "Print the oracle corpus: graphs with their exact answers, as JSON Lines.",
            "corpus --suite quick,positive --output cases.jsonl")
    {
        Declare(suite);
        regenerate = DeclareFlag("--regenerate", "Solve every graph afresh, instead of printing the stored answers.");
        run = new(this, timeLimitHelp: "Time for the whole of --regenerate; 0 for no limit.");
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var chosen = suite.Read(arguments);
        var work = run.Work(arguments, terminal).Within(run.Seconds(arguments));
        using var output = run.OpenOutput(arguments, terminal);
        try
        {
            foreach (var entry in arguments.GetValue(regenerate) ? OracleCorpus.Compute(work) : OracleCorpus.Entries)
            {
                if (chosen.Contains(entry.Source))
                    output.WriteVerbatim(Encoding.UTF8.GetString(CorpusJson.Line(entry)));
            }
        }
        catch (OperationCanceledException stopped)
        {
            terminal.Fail(stopped.Message);
            return ExitStatus.Undecided;
        }

        output.Commit();
        return ExitStatus.Done;
    }
}
