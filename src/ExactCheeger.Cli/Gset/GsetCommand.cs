using System.CommandLine;
using ExactCheeger.Cli.Shell;

namespace ExactCheeger.Cli.Gset;

internal sealed class GsetCommand : ToolCommand
{
    public GsetCommand()
        : base("gset", "Get the G-set graphs, and run the paper's algorithms on them.", "gset fetch")
    {
        Subcommands.Add(new GsetFetchCommand());
        Subcommands.Add(new GsetTablesCommand());
        Subcommands.Add(new GsetRunCommand());

        // Without an action the parser refuses a bare gset itself, and names no subcommand.
        SetAction(_ => { });
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string names = string.Join(", ", Subcommands.Select(command => command.Name));
        throw new UsageException($"gset needs one of: {names}.");
    }
}
