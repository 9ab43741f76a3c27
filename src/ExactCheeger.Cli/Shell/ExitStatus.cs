namespace ExactCheeger.Cli.Shell;

internal enum ExitStatus
{
    Done = 0,
    Refuted = 1,
    BadInput = 2,
    Undecided = 3,
    Interrupted = 130,
}

internal static class Outcomes
{
    /// <summary>The status of a run that met both: bad input wins over a refutation, and that over undecided.</summary>
    public static ExitStatus And(this ExitStatus first, ExitStatus second) =>
        Rank(first) >= Rank(second) ? first : second;

    public static ExitStatus ToStatus(this Verdict verdict) => verdict switch
    {
        Verdict.Refuted => ExitStatus.Refuted,
        Verdict.Undecided => ExitStatus.Undecided,
        _ => ExitStatus.Done,
    };

    public static string Name(this Verdict verdict) => verdict switch
    {
        Verdict.Confirmed => "confirmed",
        Verdict.Refuted => "refuted",
        Verdict.NotApplicable => "not-applicable",
        _ => "undecided",
    };

    private static int Rank(ExitStatus status) => status switch
    {
        ExitStatus.Done => 0,
        ExitStatus.Undecided => 1,
        ExitStatus.Refuted => 2,
        ExitStatus.BadInput => 3,
        _ => 4,
    };
}
