using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Samples;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Judging.Samples;

/// <summary>The verdict on a file of samples.</summary>
/// <param name="Claim">About a sample with a false value if there is one, and otherwise about the best.</param>
/// <param name="Judgement">On that claim, with what is known of the optimum.</param>
/// <param name="Statistics">From the recounts, never from stated values.</param>
internal sealed record CheckedSamples(Claim Claim, Judgement Judgement, SampleStatistics Statistics);

/// <summary>Recounts a sampler's answers, and rates them against the optimum.</summary>
internal sealed class SampleChecker
{
    private const int AnswersBetweenReports = 1 << 14;
    private const int FewSamples = 30;

    private readonly GraphInput input;
    private readonly ClaimSettings settings;
    private readonly SampleTally tally, mirrored;

    private SampleChecker(GraphInput input, ClaimSettings settings)
    {
        this.input = input;
        this.settings = settings;
        var tables = new CutTables(input.Graph);
        tally = new(input, tables);
        mirrored = new(input, tables);
    }

    /// <param name="path">The file, or <c>-</c>.</param>
    /// <param name="input">The graph or model.</param>
    /// <param name="settings">How to read the file, and whether its best sample is claimed to be optimal.</param>
    /// <param name="best">What the best sample is claimed to attain, if anything.</param>
    /// <param name="seconds">The time for the optimum. Every sample is recounted, however long that takes.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <exception cref="InputException">The file cannot be read, or has no samples.</exception>
    public static CheckedSamples Check(
        string path, GraphInput input, ClaimSettings settings, ClaimedValue? best, double seconds, Work work)
    {
        var checker = new SampleChecker(input, settings);
        checker.Recount(new(path, settings.Graphs), work);
        return checker.Judge(best, work.Within(seconds));
    }

    private static Solution ToSolution(byte[] bits) => new(Array.ConvertAll(bits, bit => new Rational((2 * bit) - 1)));

    private void Recount(Origin origin, Work work)
    {
        long number = 0;
        var unused = SampleFile.Read(origin, input.Graph, settings.SolutionsOf(input, new(origin.Name, null)), Add);
        if (tally.Count.IsZero)
            throw origin.Error(null, "there are no samples in it");
        unused.Warn(origin, ClaimSettings.UncheckedValue, count => count == new Rational(tally.Count));

        void Add(Answer answer)
        {
            if (++number % AnswersBetweenReports == 0)
            {
                work.ThrowIfStopped();
                work.Progress?.Invoke($"check: {number} samples");
            }

            var stated = answer.Value is { } text ? settings.ReadValue(text, new(origin.Name, answer.Line)) : null;
            tally.Add(answer, stated, number);
            if (!answer.IsPositional)
                return;

            // One false value rules out the other order, which saves checking the rest.
            Array.Reverse(answer.Bits);
            mirrored.Add(answer, stated is null || mirrored.Values?.FalseCount > 0 ? null : stated, number);
        }
    }

    private CheckedSamples Judge(ClaimedValue? best, Work work)
    {
        var checker = ClaimChecker.For(input);
        var claim = new Claim(settings.Subject, best, ToSolution(tally.BestBits), settings.IsOptimal == true);
        var known = checker.SolveMaxCut(claim.Solution!, work);
        Judgement judgement;
        if (tally.Values is { Furthest: { } wrong } values)
        {
            claim = new(settings.Subject, wrong.Stated, ToSolution(wrong.Bits), IsOptimal: false);
            string reading = values.Energy is { } energy ? $", read as {energy.Name}" : "";
            string verb = values.FalseCount == 1 ? "is" : "are";
            string finding = $"{values.FalseCount} of {Count(tally.StatedValues, "stated value")} {verb} false"
                + $"{reading}: {wrong.Where} attains {Number(wrong.Actual)}, not {wrong.Stated.Text}";

            // Slips explain a value in our own terms, and not an energy made from it.
            judgement = values.Energy is null ? checker.Check(claim, work) : new(Verdict.Refuted, finding);
            judgement = judgement with { Finding = finding, Actual = wrong.Actual, Better = null };
        }
        else
        {
            judgement = checker.Check(claim, work);
            string ofBest = judgement.Finding.Replace("the solution", "the best sample", StringComparison.Ordinal);
            judgement = judgement with { Finding = ofBest + AboutTrueValues() };
        }

        bool isReached = known.Bound == tally.BestCut;
        var statistics = new SampleStatistics(
            tally.Count, ValueOf(tally.BestCut), ValueOf(tally.MeanCut), ValueOf(tally.WorstCut))
        {
            FalseValues = tally.Values?.FalseCount ?? 0,
            Optimum = known.Proven ? ValueOf(known.Bound) : (Rational?)null,
            OptimalShare = known.Proven ? Exact.Ratio(isReached ? tally.CountOfBest : 0, tally.Count) : (Rational?)null,
        };
        string? hint = AboutOtherOrder(known.Witness.Value) ?? judgement.Hint;
        return new(claim, judgement with { Known = known, Hint = hint }, statistics);
    }

    private Rational ValueOf(Rational cut) => input.Model?.ValueOfCut(cut) ?? cut;

    private string AboutTrueValues() => tally.Values switch
    {
        null => "",
        { Energy: { } energy } => $"; every stated value is right as {energy.Name}",
        _ => "; every stated value is right",
    };

    // Stated values settle the order, unless they fit both orders or neither.
    private string? AboutOtherOrder(Rational bestCutKnown)
    {
        if (mirrored.Count != tally.Count)
            return null;
        string advice = $"try --bit-order {(settings.Solutions.IsRightToLeft ? "left-to-right" : "right-to-left")}";
        bool fits = tally.Values?.FalseCount is null or 0;
        if (fits != (mirrored.Values?.FalseCount is null or 0))
            return fits ? null : $"in the other bit order every stated value is right; {advice}";
        var gain = mirrored.MeanCut - tally.MeanCut;
        var gap = Exact.Max(bestCutKnown, mirrored.BestCut) - tally.MeanCut;

        // Much better is a fifth of the gap. Few samples may close that much by chance, so they need half.
        int partsOfGap = tally.Count < FewSamples ? 2 : 5;
        if (gain.Reduced().Sign <= 0 || (partsOfGap * gain).Reduced() < gap.Reduced())
            return null;
        return $"the other bit order fits much better, with the best {Number(ValueOf(mirrored.BestCut))}"
            + $" and the mean {Number(ValueOf(mirrored.MeanCut))}; {advice}";
    }
}
