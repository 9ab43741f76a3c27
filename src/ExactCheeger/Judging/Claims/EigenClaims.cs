using System.Globalization;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Judging.Claims;

/// <summary>Judges eigenvalues and eigenpairs of one graph. Each spectrum is computed once.</summary>
internal sealed class EigenClaims(Graph graph)
{
    private static readonly Slip Complement = new("one-minus", "the value is 1 - the eigenvalue, which is the ratio");

    // The decimal places at which a refuted vector is snapped, to see whether floating-point error explains it.
    private static readonly int[] PlacesTried = [6, 9, 12, 4, 3];

    private readonly Dictionary<SpectralOperator, Spectrum> spectra = [];

    public Judgement Check(Claim claim, Work work)
    {
        var op = claim.Subject.Operator!.Value;
        if (op.WhyUndefinedOn(graph) is { } reason)
            return new(Verdict.Refuted, $"the {op.Name()} operator is undefined: {reason}");
        if (claim.Solution?.Entries is not { } x)
            return CheckValue(op, claim.Value!, work);
        var verdict = Decide(op, x, work);
        if (verdict != Verdict.Refuted)
            return CheckPair(op, claim.Value, x, verdict);

        // Which entries are equal decides the subgradients, so the least error in one makes an eigenvector none.
        var snapped = claim.Tolerance is { } tolerance ? Snapping.Within(x, tolerance) : x;
        bool hasMoved = !snapped.SequenceEqual(x);
        if (hasMoved)
            verdict = Decide(op, snapped, work);
        var judgement = CheckPair(op, claim.Value, snapped, verdict);
        if (hasMoved)
        {
            string finding = $"with nearly equal entries snapped together within the tolerance, {judgement.Finding}";
            judgement = judgement with { Finding = finding, Snapped = snapped };
        }

        return verdict == Verdict.Refuted
            ? judgement with { Slips = [.. SlipOfNoise(op, x, work), .. judgement.Slips] }
            : judgement;
    }

    private static Slip[] SlipsOfValue(ClaimedValue claimed, Rational nearest, Rational[] eigenvalues)
    {
        Slip[] complement = eigenvalues.Any(mu => claimed.Admits(1 - mu)) ? [Complement] : [];
        return [.. complement, .. Slip.OfFloatingPoint(claimed, nearest, 1), .. Slip.OfTooFewDigits(claimed, nearest)];
    }

    private Slip[] SlipOfNoise(SpectralOperator op, Rational[] x, Work work)
    {
        var largest = x.Select(Exact.Abs).DefaultIfEmpty(Rational.Zero).Max();
        int wholeDigits = largest.Floor().ToString(CultureInfo.InvariantCulture).Length;
        foreach (int places in PlacesTried)
        {
            string text = string.Create(CultureInfo.InvariantCulture, $"1e{wholeDigits - 1 - places}");
            if (!NumberParser.TryParse(text, out var tolerance, out _) || 100 * tolerance > largest)
                continue;
            var snapped = Snapping.Within(x, tolerance);
            if (snapped.SequenceEqual(x) || Decide(op, snapped, work) != Verdict.Confirmed)
                continue;
            string advice = "floating-point error in the vector, which is an eigenvector once its nearly equal entries "
                + $"are snapped together; --tolerance {text} does that";
            return [new(Slip.FloatingPoint, advice)];
        }

        return [];
    }

    // The only possible eigenvalue of a vector is its Rayleigh quotient, so the pair can be decided exactly even when
    // the claimed value is rounded.
    private Judgement CheckPair(SpectralOperator op, ClaimedValue? claimed, Rational[] x, Verdict verdict)
    {
        if (Eigenpair.Quotient(graph, op, x) is not { } mu)
            return new(Verdict.Refuted, "the vector is 0 at every vertex that has an edge, so it is no eigenvector");
        string finding = verdict switch
        {
            Verdict.Confirmed =>
                $"the vector is an eigenvector of the {op.Name()} operator, with the eigenvalue {Number(mu)}",
            Verdict.Refuted => $"the vector is no eigenvector of the {op.Name()} operator: "
                + $"no subgradients balance at its quotient {Number(mu)}",
            _ => $"the time limit came before the vector was decided; its quotient is {Number(mu)}",
        };
        var judgement = new Judgement(verdict, finding) { Actual = mu, Recount = mu };
        if (claimed?.Admits(mu) != false)
        {
            return verdict == Verdict.Confirmed
                ? judgement with { Finding = finding + claimed?.Agreement(mu) }
                : judgement;
        }

        var others = Enum.GetValues<SpectralOperator>()
            .Where(other => other.WhyUndefinedOn(graph) is null)
            .Where(other => Eigenpair.Quotient(graph, other, x) is { } quotient && claimed.Admits(quotient))
            .Select(other => new Slip(
                "other-quantity",
                $"the value is the quotient of the {other.Name()} operator; try --quantity {other.Name()}"));
        return judgement with
        {
            Verdict = Verdict.Refuted,
            Finding = $"{finding}, {(verdict == Verdict.Refuted ? "which also is " : "")}not {claimed.Text}",
            Slips = [.. SlipsOfValue(claimed, mu, [mu]), .. others],
        };
    }

    // Whether x is an eigenvector.
    private Verdict Decide(SpectralOperator op, Rational[] x, Work work)
    {
        if (Eigenpair.Quotient(graph, op, x) is not { } mu)
            return Verdict.Refuted;
        try
        {
            return Eigenpair.Decide(graph, op, mu, x, work).IsEigenpair ? Verdict.Confirmed : Verdict.Refuted;
        }
        catch (OperationCanceledException)
        {
            return Verdict.Undecided;
        }
    }

    private Judgement CheckValue(SpectralOperator op, ClaimedValue claimed, Work work)
    {
        string denial = $"{claimed.Text} is no eigenvalue of the {op.Name()} operator";
        if (claimed.Greatest < 0 || claimed.Least > 1)
            return new(Verdict.Refuted, $"{denial}: they all lie between 0 and 1");
        if (!spectra.TryGetValue(op, out var spectrum))
        {
            spectrum = Spectrum.Of(graph, op, work);
            spectra[op] = spectrum;
        }

        var eigenvalues = spectrum.Eigenvalues.Select(eigenvalue => eigenvalue.Value);
        Rational[] nearest = [.. eigenvalues.OrderBy(mu => Exact.Abs(mu - claimed.Value))];
        if (nearest is [var closest, ..] && claimed.Admits(closest))
        {
            string finding = $"the {op.Name()} operator has the eigenvalue {Number(closest)}";
            return new(Verdict.Confirmed, finding + claimed.Agreement(closest)) { Actual = closest };
        }

        if (!spectrum.IsComplete)
        {
            return new(
                Verdict.Undecided,
                $"the spectrum is not complete within the limits, and {claimed.Text} is not in the part found; "
                    + "give its eigenvector");
        }

        return nearest.Length == 0
            ? new(Verdict.Refuted, $"{denial}: the graph has no edges")
            : new(Verdict.Refuted, $"{denial}; the nearest is {Number(nearest[0])}")
            {
                Actual = nearest[0],
                Slips = SlipsOfValue(claimed, nearest[0], nearest),
            };
    }
}
