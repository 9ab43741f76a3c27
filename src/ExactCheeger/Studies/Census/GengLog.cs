using System.Globalization;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// What geng, nauty's graph generator, writes to standard error. The graphs alone do not show which res/mod class they
/// are or whether all have arrived; geng's first and last messages do.
/// </summary>
/// <param name="Part">geng's arguments, and its res/mod.</param>
/// <param name="Graphs">How many graphs it wrote, or null if it never finished.</param>
internal sealed partial record GengLog(CensusPart Part, long? Graphs)
{
    public static GengLog Parse(string name, string text)
    {
        var starts = Start().Matches(text);
        if (starts.Count != 1)
        {
            throw new InputException(name, null, starts.Count == 0
                ? $"no '>A' line of geng. Run it without -q, as in: geng -c 9 0/4 2> {name}"
                : "holds several runs of geng. Give each run a log of its own.");
        }

        var arguments = starts[0].Groups["arguments"];
        var residue = starts[0].Groups["class"];
        var share = !residue.Success
            ? Share.Whole
            : Share.Parse(residue.Value) ?? throw new InputException(name, null, $"class={residue} is no res/mod.");
        var end = End().Match(text);
        long? graphs = end.Success ? long.Parse(end.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        return new(new($"geng {arguments}", share), graphs);
    }

    /// <summary>Whether this is a job's label as release 1.0.0 stored it, without the first word of flags.</summary>
    public static bool IsAbridged(string job) => SecondWordAlone().IsMatch(job);

    /// <summary>Whether two labels are equal, or one is the other abridged.</summary>
    public static bool MayBeSameJob(string first, string second) =>
        first == second || FirstWords().Replace(first, "") == second || FirstWords().Replace(second, "") == first;

    /// <summary>Why a census of this many graphs is not the whole class, or null if it is.</summary>
    public string? Shortfall(long read)
    {
        if (Graphs is null)
            return $"geng did not finish: it has no '>Z' line, after {read} graphs";
        return Graphs == read ? null : $"geng wrote {Graphs} graphs, but {read} were read";
    }

    // The program's name is left out, since it differs between machines. geng.c prints -S, -T, -P and -F as a second
    // word after the other flags, as in "-ck -PX0x100d1D6".
    [GeneratedRegex(
        @"^>A .*? (?<arguments>(-[A-Za-z]* )*-\S* n=\S+ e=\S+)( class=(?<class>\S+))?", RegexOptions.Multiline)]
    private static partial Regex Start();

    [GeneratedRegex(@"^geng -[STPF]\S* n=")]
    private static partial Regex SecondWordAlone();

    [GeneratedRegex("(?<=^geng )(-[A-Za-z]* )+(?=-)")]
    private static partial Regex FirstWords();

    [GeneratedRegex("^>Z ([0-9]{1,18}) graphs generated", RegexOptions.Multiline)]
    private static partial Regex End();
}
