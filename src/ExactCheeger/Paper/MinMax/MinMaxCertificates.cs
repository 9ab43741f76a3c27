using System.Text.Json;
using ExactCheeger.Core.Writing;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Paper.MinMax;

/// <summary>The claims of a certificate that are about min-max eigenvalues.</summary>
internal static class MinMaxCertificates
{
    /// <summary>The cₖ ascend, so equal lower ends need a claim for the first k, and upper ends for the last.</summary>
    public static CertificateWriter AddMinMax(this CertificateWriter certificate, MinMaxEigenvalues minMax)
    {
        foreach (var (index, interval) in minMax.Intervals.Index())
        {
            int k = index + 1;
            if (minMax.Labellings.FirstOrDefault(each => each.K == k) is { } labelling)
                Add("minMaxAtLeast", k, interval.Lower, json => WriteLabels(json, labelling));
            if (k == minMax.Intervals.Count || interval.Upper < minMax.Intervals[k].Upper)
                Add("minMaxAtMost", k, interval.Upper, interval.Upper < 1 ? json => WriteCycle(json, k) : null);
        }

        return certificate;

        void Add(string kind, int k, Rational value, Action<Utf8JsonWriter>? writeEvidence)
        {
            certificate.NeedsVersion2 = true;
            certificate.Add(kind, json =>
            {
                json.WriteString("operator", minMax.Operator.Name());
                json.WriteExact("k", k);
                json.WriteExact("value", value);
                writeEvidence?.Invoke(json);
            });
        }

        void WriteCycle(Utf8JsonWriter json, int k) => json.WriteStrings("cycle", minMax.CycleOf(k).Select(Text));

        void WriteLabels(Utf8JsonWriter json, Labelling labelling) =>
            json.WriteList(labelling.IsSubdivided ? "intervalLabels" : "labels", labelling.Classes, members =>
            {
                json.WriteStartArray();
                foreach (var (lower, upper) in members)
                    json.WriteStringValue(Text(labelling.IsSubdivided ? [lower, upper] : [upper]));
                json.WriteEndArray();
            });

        string Text(int[] codes) => string.Join(' ', codes.Select(Word));

        // Letters, because JSON writers escape a plus sign.
        string Word(int code) =>
            string.Concat(TernaryLevels.Vector(code, minMax.Levels.Order).Select(x => "m0p"[x + 1]));
    }
}
