using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Samples;
using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger.Judging.Samples;

/// <summary>
/// The sums over samples from which all their statistics follow, in memory that does not grow with their number. Values
/// are kept as cuts in the graph's integer weights, where more is better for a model too.
/// </summary>
internal sealed class SampleTally(GraphInput input, CutTables tables)
{
    // A file does not say which energy it states for a graph. This many values choose the one that fits best.
    private const int ValuesThatChoose = 1000;

    private readonly byte[] sides = new byte[input.Graph.VertexCount];
    private List<ValueCheck> checks = [];
    private BigInteger sum, best, worst;

    /// <summary>The number of samples, each as often as it was drawn.</summary>
    public BigInteger Count { get; private set; }

    public BigInteger CountOfBest { get; private set; }

    public byte[] BestBits { get; private set; } = [];

    public long StatedValues { get; private set; }

    public Rational BestCut => input.Graph.Weights.ToTrueScale(best);

    public Rational WorstCut => input.Graph.Weights.ToTrueScale(worst);

    public Rational MeanCut => (input.Graph.Weights.ToTrueScale(sum) / Count).Reduced();

    /// <summary>The reading of the stated values under which the fewest are false. Null if there are none.</summary>
    public ValueCheck? Values => checks.MinBy(check => check.FalseCount);

    /// <param name="answer">Its bits and its count.</param>
    /// <param name="stated">Its value, if it has one that is to be checked.</param>
    /// <param name="number">Its place in the file, counted from 1.</param>
    public void Add(Answer answer, ClaimedValue? stated, long number)
    {
        // The reference is on the side of the bits 0, and of the spins 1.
        answer.Bits.CopyTo(sides, 0);
        if (input.Model is { } model)
            sides[^1] = (byte)(model.Kind == ModelKind.Qubo ? 0 : 1);
        var cut = tables.Weigh(sides);
        if (stated is not null)
            Check(answer, stated, number, cut);
        if (answer.Count.IsZero)
            return;
        if (Count.IsZero || cut > best)
            (best, BestBits, CountOfBest) = (cut, [.. answer.Bits], 0);
        if (Count.IsZero || cut < worst)
            worst = cut;
        if (cut == best)
            CountOfBest += answer.Count;
        sum += answer.Count * cut;
        Count += answer.Count;
    }

    private void Check(Answer answer, ClaimedValue stated, long number, BigInteger cut)
    {
        if (StatedValues++ == 0)
            checks = [.. Readings(answer.IsEnergy)];
        if (StatedValues == ValuesThatChoose)
            checks = checks.FindAll(check => check.FalseCount == Values!.FalseCount);
        foreach (var check in checks)
            check.Add(answer, stated, number, cut);
    }

    private IEnumerable<ValueCheck> Readings(bool isEnergy)
    {
        var (graph, unit) = (input.Graph, input.Graph.Weights.Unit);
        var sumError = SumError(input.Model?.Listed ?? graph, input.Model?.Offset ?? Rational.Zero);
        if (input.Model is { } model)
            return [new(null, model.ValueUncut, model.Slope * unit, sumError)];
        var energies = CutEnergy.All.Select(energy =>
            new ValueCheck(energy, energy.Of(graph, 0), energy.OfCut * unit, sumError));
        return [new(null, 0, unit, sumError), .. isEnergy ? energies : []];
    }

    // Reading k numbers as doubles and adding them in any order is off by less than k·2⁻⁵² of their absolute sum, in
    // which a pair may count twice. Whole numbers are added exactly while that sum is below 2⁵³.
    private static Rational SumError(Graph terms, Rational offset)
    {
        var sizes = (2 * terms.Weights.ToTrueScale(terms.Weights.Total)) + Exact.Abs(offset);
        bool isExact = terms.Weights.Unit.Denominator.IsOne && offset.Denominator.IsOne && sizes.Floor() >> 53 == 0;
        return isExact ? Rational.Zero : (sizes * Exact.Ratio((2 * terms.EdgeCount) + 1, 1L << 52)).Reduced();
    }
}
