using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Judging.Conformance;

namespace ExactCheeger.Cli.Judging;

/// <summary><c>--suite</c>, a part of the corpus.</summary>
internal sealed class SuiteOption : Option<string?>
{
    private readonly string defaultSize;

    public SuiteOption(string defaultSize)
        : base("--suite")
    {
        this.defaultSize = defaultSize;
        Description = "Which graphs: a size and any restrictions, with commas between. quick has up to 12 vertices, "
            + "small is every graph up to 7, and full the whole corpus. The other words keep only such graphs. "
            + $"Default: {defaultSize}.";
        HelpName = string.Join(',', Suite.Words);
    }

    public Suite Read(ParseResult arguments)
    {
        try
        {
            return Suite.Parse(arguments.GetValue(this) ?? defaultSize, defaultSize);
        }
        catch (FormatException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
