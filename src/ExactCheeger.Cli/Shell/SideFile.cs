using System.CommandLine;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>A file that an option asks for beside the results, made from the report on one graph.</summary>
internal abstract class SideFile(string name, string description)
{
    public Option<string?> Option { get; } = new(name) { Description = description, HelpName = "FILE" };

    /// <summary>Throws <see cref="UsageException"/> when the report holds nothing to write.</summary>
    public abstract void Write(Stream stream, GraphInput input, IReport report, Work work);
}
