using System.CommandLine;
using System.CommandLine.Help;
using ExactCheeger.Cli.Commands;
using ExactCheeger.Cli.Gset;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Input;

namespace ExactCheeger.Cli;

/// <summary>The whole tool: arguments in, an exit status out, and never a stack trace for bad input.</summary>
internal static class App
{
    // In the order of the help. A run builds only the command that it names, which saves a short run about 20 ms.
    private static readonly (string Name, Func<ToolCommand> Build)[] Commands =
    [
        ("exact", () => new ExactCommand()),
        ("crosscheck", () => new CrosscheckCommand()),
        ("check", () => new CheckCommand()),
        ("conform", () => new ConformCommand()),
        ("corpus", () => new CorpusCommand()),
        ("ip", () => new IpCommand()),
        ("rsc", () => new RscCommand()),
        ("spectrum", () => new SpectrumCommand()),
        ("search", () => new SearchCommand()),
        ("bounds", () => new BoundsCommand()),
        ("verify", () => new VerifyCommand()),
        ("gset", () => new GsetCommand()),
        ("census", () => new CensusCommand()),
    ];

    public static ExitStatus Run(string[] args, Terminal terminal)
    {
        try
        {
            var parsed = Parse(args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args);
            if (parsed.Action is HelpAction || parsed.CommandResult.Command is not ToolCommand chosen)
            {
                ShowHelp(parsed, terminal);
                return args is [] ? ExitStatus.BadInput : ExitStatus.Done;
            }

            FileClashes.Refuse(parsed, terminal);
            var status = chosen.Run(parsed, terminal);
            foreach (string warning in chosen.FileWarnings)
                terminal.Warn(warning);
            return terminal.Interrupt.IsCancellationRequested ? ExitStatus.Interrupted : status;
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.Done;
        }
        catch (OperationCanceledException) when (terminal.Interrupt.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (OutOfMemoryException)
        {
            terminal.Fail("there is not enough memory to go on.");
            return ExitStatus.Undecided;
        }
        catch (Exception error)
            when (error is UsageException or InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
    }

    private static ParseResult Parse(string[] args)
    {
        var root = new RootCommand(
            "Exact dual Cheeger constants and maximum cuts, and checks of other programs against them.");
        var named = Array.FindAll(Commands, command => command.Name == args[0]);
        foreach (var (_, build) in named.Length == 1 ? named : Commands)
            root.Subcommands.Add(build());

        // graph6 text may start with '@', so response files are off.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors.Count == 0 ? parsed : throw new UsageException(Complaint(parsed));
    }

    private static string Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = $"See 'exact-cheeger {(command is ToolCommand tool ? tool.FullName + " " : "")}--help'.";
        if (parsed.UnmatchedTokens is not [var word, ..])
            return $"{parsed.Errors[0].Message} {help}";
        if (word.StartsWith('-'))
        {
            return command is ToolCommand owner && owner.Options.All(option => option.Name != word)
                ? owner.NoSuchOption(word).Message
                : $"a command comes before {word}. {help}";
        }

        if (command.Subcommands.Count == 0)
            return $"'{word}' is one argument too many. {help}";
        return Suggestions.Closest(word, command.Subcommands.Select(known => known.Name)) is { } meant
            ? $"there is no command '{word}'; did you mean {meant}?"
            : $"there is no command '{word}'. {help}";
    }

    private static void ShowHelp(ParseResult parsed, Terminal terminal)
    {
        using var output = ResultWriter.Open(null, terminal);
        using var help = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new InvocationConfiguration { Output = help, ProcessTerminationTimeout = null });
        output.WriteVerbatim(help.ToString().TrimEnd() + "\n");
        if (parsed.Action is HelpAction)
        {
            string example = (parsed.CommandResult.Command as ToolCommand)?.Example ?? "crosscheck karate";
            output.WriteVerbatim($"\nExample:\n  exact-cheeger {example}\n");
        }

        output.Commit();
    }
}
