namespace ExactCheeger.Paper.Theorems;

/// <summary>A verdict with its reason.</summary>
internal readonly record struct Outcome(Verdict Verdict, string Detail)
{
    public static Outcome Confirmed(string detail) => new(Verdict.Confirmed, detail);

    public static Outcome Refuted(string detail) => new(Verdict.Refuted, detail);

    public static Outcome NotApplicable(string detail) => new(Verdict.NotApplicable, detail);

    /// <summary>Refuted by the first of the failures, and confirmed when there is none.</summary>
    public static Outcome Unless(IEnumerable<string> failures, string confirmation) =>
        failures.FirstOrDefault() is { } failure ? Refuted(failure) : Confirmed(confirmation);

    /// <summary>Confirmed when every statement is true.</summary>
    public static Outcome All(string values, params (string Statement, bool Holds)[] statements) =>
        Unless(statements.Where(each => !each.Holds).Select(each => $"{each.Statement} fails: {values}"), values);
}
