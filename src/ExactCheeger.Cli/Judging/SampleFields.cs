using System.Text.Json;
using ExactCheeger.Core.Writing;
using ExactCheeger.Judging.Samples;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Cli.Judging;

/// <summary>How the statistics of samples are shown.</summary>
internal static class SampleFields
{
    public static void WriteSamples(this Utf8JsonWriter json, SampleStatistics samples)
    {
        json.WriteStartObject("samples");
        json.WriteExact("count", new Rational(samples.Count));
        json.WriteExact("best", samples.Best);
        json.WriteExact("mean", samples.Mean);
        json.WriteExact("optimalShare", samples.OptimalShare);
        json.WriteExact("meanRatio", samples.MeanRatio);
        json.WriteEndObject();
        json.WriteNumber("falseValues", samples.FalseValues);
    }

    /// <param name="samples">Their statistics.</param>
    /// <param name="optimum">What is proven of the optimum, in the terms of the samples.</param>
    public static IEnumerable<string[]> Rows(SampleStatistics samples, Interval optimum)
    {
        yield return ["samples", Number(new Rational(samples.Count))];
        yield return ["best", Number(samples.Best)];
        yield return ["mean", Number(samples.Mean)];
        yield return ["worst", Number(samples.Worst)];
        if (samples is not { Optimum: { } proven, OptimalShare: { } share })
        {
            string interval = $"from {Number(optimum.Lower)} to {Number(optimum.Upper)}";
            yield return ["optimum", $"{interval}; the ratio and the optimal share need a longer --time-limit"];
            yield break;
        }

        yield return ["optimum", $"{Number(proven)}  proven"];
        yield return ["mean ratio", samples.MeanRatio is { } ratio ? Number(ratio) : "none, as the optimum is 0"];
        yield return ["optimal share", Number(share)];
    }
}
