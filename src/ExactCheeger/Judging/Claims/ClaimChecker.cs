using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Solving;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Judging.Claims;

/// <summary>Judges claims about one graph. An instance remembers what it has proven, and serves one thread.</summary>
/// <param name="graph">The graph of every claim.</param>
/// <param name="firstAppearance">
/// All its vertices, in the order in which its file's edges first name them, where that is known.
/// </param>
internal sealed class ClaimChecker(Graph graph, IReadOnlyList<int>? firstAppearance = null)
{
    // Up to this size the optimum takes a moment, so it is always proven and reported.
    private const int MostVerticesSolvedAtOnce = 36;

    // Up to this size a refuted claim is worth a few seconds' try at the true value.
    private const int MostVerticesForTrueValue = 200;
    private const double EffortForTrueValue = 3 * Effort.PerSecond;

    private readonly HashSet<Quantity> triedForTrueValue = [];
    private readonly EigenClaims eigenClaims = new(graph);
    private readonly Diagnosis diagnosis = new(graph, firstAppearance);
    private ExactValue? learnt;

    /// <summary>
    /// Set when the graph is this model's. Claims are then about its objective and its variables, and are judged as
    /// the claims about the maximum cut that they translate to.
    /// </summary>
    public QuadraticModel? Model { get; init; }

    /// <inheritdoc cref="GraphInput.Lookalike"/>
    public Lazy<QuadraticModel>? Lookalike { get; init; }

    private Planner Planner => field ??= new(graph);

    private ModelDiagnosis? ModelDiagnosis =>
        field ??= (Model ?? Lookalike?.Value) is { } terms ? new(terms, isGraph: Model is null) : null;

    private string WitnessNoun => Model is null ? "cut" : "solution";

    public static ClaimChecker For(GraphInput input) =>
        new(input.Graph, input.FirstAppearance) { Model = input.Model, Lookalike = input.Lookalike };

    /// <summary>Saves solving a quantity whose value is already proven.</summary>
    public void Learn(ExactValue value) => learnt = value;

    /// <summary>Stopped work gives <see cref="Verdict.Undecided"/> unless the claim is settled by then.</summary>
    /// <exception cref="ArgumentException">
    /// The claim has neither value nor solution, or its solution has the wrong length.
    /// </exception>
    public Judgement Check(Claim claim, Work work)
    {
        if (claim is { Value: null, Solution: null })
            throw new ArgumentException("A claim needs a value or a solution.", nameof(claim));
        if (claim.Subject.Quantity is not { } quantity)
            return eigenClaims.Check(claim, work);
        if (quantity.WhyUndefinedOn(graph) is { } reason)
            return new(Verdict.Refuted, $"{quantity.Name()} is undefined: {reason}");
        if (Model is not null)
            return CheckModel(Model, claim, work);
        var judgement = claim.Solution is null
            ? CheckValue(quantity, claim, work)
            : CheckSolution(quantity, claim, work) with { Hint = diagnosis.OfZeros(quantity, claim.Solution.Signs()) };
        if (Lookalike is null || quantity != Quantity.MaxCut)
            return judgement;
        return judgement with { Slips = [.. OtherConventions(claim, judgement, work), .. judgement.Slips] };
    }

    /// <summary>The maximum cut, as far as the work proves it. Later claims are judged by it.</summary>
    /// <param name="start">A valid cut of the graph, or an assignment of the model.</param>
    /// <param name="work">Threads and the time limit.</param>
    public ExactValue SolveMaxCut(Solution start, Work work)
    {
        var cut = TernaryCut.Of(graph, Quantity.MaxCut, Model?.SidesOf(start.Signs()) ?? start.Signs());
        return learnt = Narrow(Quantity.MaxCut, cut, _ => Verdict.Undecided, work);
    }

    private Judgement CheckModel(QuadraticModel model, Claim claim, Work work)
    {
        var signs = claim.Solution?.Signs();
        if (signs?.Contains((sbyte)0) == true)
            return new(Verdict.Refuted, "the solution mixes 0 with -1, or leaves out a variable") { Model = model };
        var cutClaim = claim with
        {
            Value = claim.Value?.Rescaled(model.ValueUncut, Exact.Ratio(1, model.Slope)),
            Solution = signs is null ? null : new([.. model.SidesOf(signs).Select(side => new Rational(side))]),
        };
        var found = signs is null
            ? CheckValue(Quantity.MaxCut, cutClaim, work)
            : CheckSolution(Quantity.MaxCut, cutClaim, work);
        var judgement = found with
        {
            Model = model,
            Actual = found.Actual is { } actual ? model.ValueOfCut(actual) : (Rational?)null,
            Recount = found.Recount is { } recount ? model.ValueOfCut(recount) : (Rational?)null,
        };
        judgement = judgement with { Slips = OtherConventions(claim, judgement, work) };
        return judgement with { Hint = ModelDiagnosis!.OfConstant(claim.Value, judgement) };
    }

    // The slips that another reading of a model's coefficients explains. The claim is in the model's own terms.
    private Slip[] OtherConventions(Claim claim, Judgement judgement, Work work)
    {
        if (judgement.Verdict != Verdict.Refuted)
            return [];
        var signs = claim.Solution?.Signs();
        if (claim.Value is not { } claimed || (judgement.Recount is { } recount && claimed.Admits(recount)))
            return Model is null ? [] : ModelDiagnosis!.OfWorseSolution(signs!, work);
        Slip[] roundings = [];
        if (Model is not null && judgement.Actual is { } truth)
        {
            var scale = Model.Listed.Weights.ToTrueScale(Model.Listed.Weights.Total) + Exact.Abs(Model.Offset);
            if (Slip.OfFloatingPoint(claimed, truth, scale) is [_] nearMiss)
                return nearMiss;
            roundings = Slip.OfTooFewDigits(claimed, truth);
        }

        var slips = signs is null
            ? ModelDiagnosis!.OfOptimum(claimed, work)
            : ModelDiagnosis!.OfSolution(signs, claim.Solution!.Format, claimed);
        return [.. slips, .. roundings];
    }

    // The value of a cut as the user counts it.
    private string Shown(Rational value) => Number(Model?.ValueOfCut(value) ?? value);

    // A clause on what is proven about the optimum.
    private string Standing(Quantity quantity, ExactValue known)
    {
        if (known.Proven)
            return $"{(Model is null ? quantity.Name() : "the " + Model.Convention.Optimum)} is {Shown(known.Bound)}";
        bool isMinimised = quantity == Quantity.Cheeger || Model?.Sense == Sense.Min;
        return $"the best {WitnessNoun} known has {Shown(known.Witness.Value)},"
            + $" and none can {(isMinimised ? "go below" : "exceed")} {Shown(known.Bound)}";
    }

    // No cut is worse than this.
    private Rational Worst(Quantity quantity) => quantity switch
    {
        Quantity.MaxCut => graph.Weights.ToTrueScale(-graph.Weights.NegativeTotal),
        Quantity.Cheeger => Rational.One,
        _ => Rational.Zero,
    };

    private Judgement CheckValue(Quantity quantity, Claim claim, Work work)
    {
        var claimed = claim.Value!;
        bool isOptimal = claim.IsOptimal;

        // The claim stands for an interval of values. Its weakest end is the easiest for a cut to reach.
        bool isMinimised = quantity == Quantity.Cheeger;
        var weakest = isMinimised ? claimed.Greatest : claimed.Least;
        var strongest = isMinimised ? claimed.Least : claimed.Greatest;
        var known = Narrow(quantity, solution: null, Decide, work);
        var verdict = Decide(known);
        string standing = Standing(quantity, known);
        string finding = verdict switch
        {
            Verdict.Confirmed when isOptimal && known.Proven => standing + claimed.Agreement(known.Bound),
            Verdict.Confirmed when isOptimal => $"{claimed.Text} is right to the precision asked: {standing}",
            Verdict.Confirmed => $"{claimed.Text} is within reach: {standing}",
            Verdict.Refuted when isOptimal && known.Proven => $"{standing}, not {claimed.Text}",
            Verdict.Refuted when IsOutOfReach(known) => $"{claimed.Text} is out of reach: {standing}",
            Verdict.Refuted when isOptimal => $"{claimed.Text} is not optimal: {standing}",
            Verdict.Refuted => $"{claimed.Text} is worse than any {WitnessNoun}: {standing}",
            _ => $"{claimed.Text} is neither proven nor refuted within the limits: {standing}",
        };
        return new(verdict, finding)
        {
            Actual = known.Proven ? known.Bound : (Rational?)null,
            Known = known,
            Better = verdict == Verdict.Refuted ? known.Witness : null,
            Slips = verdict == Verdict.Refuted && Model is null
                ? diagnosis.OfOptimum(known.Witness, claimed, work)
                : [],
        };

        bool IsOutOfReach(ExactValue value) => quantity.Beats(weakest, value.Bound);

        Verdict Decide(ExactValue value)
        {
            bool isBeaten = isOptimal && quantity.Beats(value.Witness.Value, strongest);
            bool isWorseThanAnyCut = claim.IsAttained && quantity.Beats(Worst(quantity), strongest);
            if (IsOutOfReach(value) || isBeaten || isWorseThanAnyCut)
                return Verdict.Refuted;
            bool isReached = !quantity.Beats(weakest, value.Witness.Value);
            bool mayBeBeaten = isOptimal && quantity.Beats(value.Bound, strongest);
            return isReached && !mayBeBeaten ? Verdict.Confirmed : Verdict.Undecided;
        }
    }

    private Judgement CheckSolution(Quantity quantity, Claim claim, Work work)
    {
        var claimed = claim.Value;
        var x = claim.Solution!.Signs();
        if (Witnesses.Recount(graph, quantity, x) is not { } cut)
        {
            string reason = $"the solution is no valid cut: {Witnesses.WhyInadmissible(graph, quantity, x)}";
            return new(Verdict.Refuted, reason);
        }

        string attains = $"the solution attains {(Model is null ? quantity.Name() + " " : "")}{Shown(cut.Value)}";
        if (claimed?.Admits(cut.Value) == false)
        {
            var wrong = new Judgement(Verdict.Refuted, $"{attains}, not {claimed.Text}")
            {
                Actual = cut.Value,
                Recount = cut.Value,
                Slips = Model is null ? diagnosis.OfSolution(cut, claim.Solution.Format, claimed) : [],
            };
            bool wantsOptimum = claim.IsOptimal || graph.VertexCount <= MostVerticesForTrueValue;
            return wantsOptimum ? WithOptimum(wrong, cut, Narrow(quantity, cut, _ => Verdict.Refuted, work)) : wrong;
        }

        attains += claimed?.Agreement(cut.Value);
        if (!claim.IsOptimal)
            return new(Verdict.Confirmed, attains) { Actual = cut.Value, Recount = cut.Value };

        // Optimality is judged on the exact recount: a tolerance excuses a rounded value, but not a worse cut.
        var known = Narrow(quantity, cut, Decide, work);
        var verdict = Decide(known);
        string finding = verdict switch
        {
            Verdict.Confirmed => $"{attains}, and nothing does better",
            Verdict.Refuted => $"{attains}, but it is not optimal: {Standing(quantity, known)}",
            _ => $"{attains}, but its optimality is neither proven nor refuted within the limits: "
                + Standing(quantity, known),
        };
        bool isRefuted = verdict == Verdict.Refuted;
        var judgement = new Judgement(verdict, finding)
        {
            Actual = isRefuted && known.Proven ? known.Bound : cut.Value,
            Recount = cut.Value,
            Known = known,
            Slips = isRefuted && Model is null
                ? diagnosis.OfWorseSolution(cut, claim.Solution.Format, claimed is null, known)
                : [],
        };
        return isRefuted ? WithOptimum(judgement, cut, known) : judgement;

        Verdict Decide(ExactValue value)
        {
            if (quantity.Beats(value.Witness.Value, cut.Value))
                return Verdict.Refuted;
            return quantity.Beats(value.Bound, cut.Value) ? Verdict.Undecided : Verdict.Confirmed;
        }
    }

    // The planner goes on until there is a verdict, and a good cut to show with it.
    private ExactValue Narrow(Quantity quantity, TernaryCut? solution, Func<ExactValue, Verdict> decide, Work work)
    {
        if (learnt is { Proven: true } && learnt.Quantity == quantity)
            return learnt;
        if (solution is not null)
            Planner.Known.Learn(solution, work);
        Planner.Narrow([quantity], work, isEnough: graph.VertexCount <= MostVerticesSolvedAtOnce ? null : IsEnough);
        bool wantsTrueValue = graph.VertexCount <= MostVerticesForTrueValue && decide(Known()) == Verdict.Refuted;
        if (wantsTrueValue && triedForTrueValue.Add(quantity))
            Planner.Narrow([quantity], work, Round.Only(EffortForTrueValue));
        return Known();

        ExactValue Known() => learnt?.Quantity == quantity
            ? Planner.Known[quantity]!.With(learnt.Witness).With(learnt.Bound)
            : Planner.Known[quantity]!;

        bool IsEnough() => Planner.Known.IsAnnealed(quantity) && decide(Known()) != Verdict.Undecided;
    }

    private static Judgement WithOptimum(Judgement judgement, TernaryCut cut, ExactValue known) => judgement with
    {
        Known = known,
        Better = cut.Quantity.Beats(known.Witness.Value, cut.Value) ? known.Witness : null,
    };
}
