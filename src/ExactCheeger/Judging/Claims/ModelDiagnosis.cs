using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// Explains a refuted number by another convention: the same coefficients are read in each other way, and those that
/// give the number are named.
/// </summary>
/// <param name="model">The coefficients.</param>
/// <param name="isGraph">They were read as a graph, so that the model's own convention is worth a try too.</param>
internal sealed class ModelDiagnosis(QuadraticModel model, bool isGraph)
{
    // No verdict depends on a diagnosis, so a large model gets a short anneal in place of a proof.
    private const int MostVariablesSolved = 24;
    private const double MostSeconds = 5;
    private const string Negated = "negated";
    private static readonly SearchBudget ShortAnneal = new(0.05);

    private readonly Dictionary<ModelConvention, Rational> optima = [];

    // Those to try, with the model's own kind first. Without pairs, how they count makes no difference.
    private IEnumerable<ModelConvention> Conventions => ModelConvention.All
        .Select(convention => convention with { Offset = Own.Offset })
        .Where(convention => convention.PairsTwice || model.PairCount > 0)
        .Select(convention => model.PairCount > 0 ? convention : convention with { PairsTwice = Own.PairsTwice })
        .OrderBy(convention => !isGraph && convention.Kind != Own.Kind);

    private ModelConvention Own => model.Convention;

    /// <summary>Slips in a value that came without a solution.</summary>
    public Slip[] OfOptimum(ClaimedValue claimed, Work work)
    {
        List<Slip> slips = [];
        foreach (var (convention, optimum) in Optima(Conventions, work))
        {
            string what = $"the {convention.Optimum} of {convention.Noun}";
            if (Explain(claimed, optimum, convention, what) is { } slip)
                slips.Add(slip);
        }

        return Ranked(slips);
    }

    /// <summary>Slips that would give a solution the claimed value. A sign −1 stands for a bit 0.</summary>
    public Slip[] OfSolution(sbyte[] signs, SolutionFormat format, ClaimedValue claimed)
    {
        List<Slip?> slips = [];
        foreach (var convention in Conventions.Where(convention => convention.Sense == Own.Sense))
        {
            string what = $"its value in {convention.Noun}";
            slips.Add(Explain(claimed, Value(convention, signs), convention, what));
        }

        if (!isGraph && claimed.Admits(Value(Own, Array.ConvertAll(signs, sign => (sbyte)-sign))))
            slips.Add(new("complemented", "this is the value of the complement: the two values are swapped"));
        if (!isGraph && claimed.Admits(Value(Own, [.. Enumerable.Reverse(signs)])))
            slips.Add(new("bits-reversed", "the first entry is the last variable's, as Qiskit prints them"));

        // A list of the variables at 1 does not show where its indices start.
        if (!isGraph && !format.IsPositional() && signs.Length > 0)
        {
            sbyte[][] shifted = [[.. signs[1..], signs[0]], [signs[^1], .. signs[..^1]]];
            if (Array.Exists(shifted, other => claimed.Admits(Value(Own, other))))
                slips.Add(new("off-by-one", "indices off by one; say where they start with --solution-base"));
        }

        return Ranked(slips.OfType<Slip>());
    }

    /// <summary>Why a solution that is counted right may fall short of the optimum.</summary>
    public Slip[] OfWorseSolution(sbyte[] signs, Work work)
    {
        var others = Conventions.Where(convention => convention.Kind == Own.Kind && convention != Own);
        var attained = Optima(others, work).Where(other => Value(other.Convention, signs) == other.Optimum);
        return [.. attained.Select(other => Advice($"it attains the {other.Convention.Optimum}", other.Convention))];
    }

    /// <summary>The constant term that would make a false value right. It is no slip, as one always does.</summary>
    public string? OfConstant(ClaimedValue? claimed, Judgement judgement)
    {
        bool isNearMiss = judgement.Slips.Any(slip => slip.Name == Slip.FloatingPoint);
        if (claimed is null || isNearMiss || judgement.Verdict != Verdict.Refuted)
            return null;
        if ((judgement.Recount ?? judgement.Actual) is not { } truth || claimed.Admits(truth))
            return null;
        var terms = truth - model.Offset;
        if (claimed.Admits(terms))
            return $"this is the value without the constant term {model.Offset.ToText()}; --offset 0 leaves it out";
        string constant = (claimed.Value - terms).ToText();
        string instead = model.Offset.IsZero ? "" : $" in place of {model.Offset.ToText()}";
        return $"a constant term of {constant}{instead} would give {claimed.Text}; "
            + $"if the objective has one, add --offset {constant}";
    }

    private static Slip[] Ranked(IEnumerable<Slip> slips) =>
        [.. slips.Distinct().OrderBy(slip => slip.Name == Negated)];

    private IEnumerable<(ModelConvention Convention, Rational Optimum)> Optima(
        IEnumerable<ModelConvention> conventions, Work work)
    {
        work = work.Within(MostSeconds) with { KeepsProofs = false, Progress = null };
        foreach (var convention in conventions.Where(convention => optima.ContainsKey(convention) || !work.IsStopped))
        {
            if (!optima.TryGetValue(convention, out var optimum))
            {
                var other = model.Under(convention);
                bool isSmall = model.VariableCount <= MostVariablesSolved;
                var best = isSmall ? ModelValue.Solve(other, work) : ModelValue.Search(other, work, ShortAnneal);
                optimum = best.BestFound;
                optima[convention] = optimum;
            }

            yield return (convention, optimum);
        }
    }

    private Rational Value(ModelConvention convention, sbyte[] signs) =>
        model.Under(convention).Evaluate(Array.ConvertAll(signs, s => s > 0 ? 1 : convention.Low));

    private Slip? Explain(ClaimedValue claimed, Rational value, ModelConvention convention, string what)
    {
        bool isOwn = convention == Own && !isGraph;
        if (claimed.Admits(value))
            return isOwn ? null : Advice($"this is {what}", convention);
        if (!claimed.Admits(-value))
            return null;
        return new(Negated, isOwn ? "the sign is flipped" : $"this is minus {what}, with {Options(convention)}");
    }

    private Slip Advice(string finding, ModelConvention convention) =>
        new("convention", $"{finding}; try {Options(convention)}");

    private string Options(ModelConvention convention) => model.IsSymmetricListing && !convention.PairsTwice
        ? $"{convention.Options} on one triangle of the matrix"
        : convention.Options;
}
