using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Cli.Judging;

/// <summary><c>--tolerance</c>, read exactly.</summary>
internal sealed class ToleranceOption : Option<string?>
{
    public ToleranceOption()
        : base("--tolerance")
    {
        Description = "Accept a value, or an entry of a vector, this far from the true one. "
            + "Default: integers and fractions are exact, decimals are rounded.";
        HelpName = "T";
    }

    public Rational? Read(ParseResult arguments)
    {
        if (arguments.GetValue(this) is not { } text)
            return null;
        if (NumberParser.TryParse(text, out var value, out _) && value >= 0)
            return value;
        throw new UsageException($"--tolerance takes a number that is not negative, such as 1e-9, not '{text}'.");
    }
}
