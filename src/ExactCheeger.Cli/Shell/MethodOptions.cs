namespace ExactCheeger.Cli.Shell;

/// <summary>The options that <c>ip</c> and <c>rsc</c> share.</summary>
internal static class MethodOptions
{
    public static ChoiceOption<Objective> Objective() => Choices.One(
        "--objective",
        "The ratio to maximise: the modified dual Cheeger ratio hHatPlus, or the plain one hPlus.",
        ("hHatPlus", ExactCheeger.Objective.HHatPlus),
        ("hPlus", ExactCheeger.Objective.HPlus));

    public static ChoiceOption<Engine> Engine() => Choices.One(
        "--engine",
        "fast solves each step as a minimum cut, exact by the rational simplex; the results are the same.",
        ("fast", ExactCheeger.Engine.Fast),
        ("exact", ExactCheeger.Engine.Exact));

    public static void WarnNotConverged(this Terminal terminal, string graphName) =>
        terminal.Warn(
            $"{graphName}: Lanczos did not converge, so a threshold cut comes from an approximate eigenvector. "
            + "All values are still exact counts.");
}
