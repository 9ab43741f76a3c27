using System.CommandLine;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>A file that an option asks for beside the results, made from the report on one graph.</summary>
internal abstract class SideFile(string name, string description)
{
    public Option<string?> Option { get; } = new(name) { Description = description, HelpName = "FILE" };

    /// <summary>What the user should know about the file that was written.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Whether the work must keep its proofs for this file.</summary>
    public virtual bool NeedsProofs => false;

    /// <summary>Throws <see cref="UsageException"/>, before the work, for an input that has no such file.</summary>
    public virtual void RequireSuitable(GraphInput input)
    {
    }

    /// <summary>Throws <see cref="UsageException"/> when the report holds nothing to write.</summary>
    public void Write(ParseResult arguments, GraphInput input, IReport report, Work work)
    {
        string path = arguments.GetValue(Option)!;
        AtomicFile.Write(path, stream => Write(stream, path, input, report, work));
    }

    protected abstract void Write(Stream stream, string path, GraphInput input, IReport report, Work work);
}
