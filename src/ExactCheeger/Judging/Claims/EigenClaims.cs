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
    private readonly Dictionary<SpectralOperator, Spectrum> spectra = [];

    public Judgement Check(SpectralOperator op, ClaimedValue? claimed, Solution? vector, Work work)
    {
        if (op.WhyUndefinedOn(graph) is { } reason)
            return new(Verdict.Refuted, $"the {op.Name()} operator is undefined: {reason}");
        return vector is null ? CheckValue(op, claimed!, work) : CheckPair(op, claimed, vector.Entries, work);
    }

    // The only possible eigenvalue of a vector is its Rayleigh quotient, so the pair can be decided exactly even when
    // the claimed value is rounded.
    private Judgement CheckPair(SpectralOperator op, ClaimedValue? claimed, Rational[] x, Work work)
    {
        if (Eigenpair.Quotient(graph, op, x) is not { } mu)
            return new(Verdict.Refuted, "the vector is 0 at every vertex that has an edge, so it is no eigenvector");
        var verdict = Decide(op, mu, x, work);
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
            Slips = [.. claimed.Admits(1 - mu) ? [Complement] : Array.Empty<Slip>(), .. others],
        };
    }

    private Verdict Decide(SpectralOperator op, Rational mu, Rational[] x, Work work)
    {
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
                Slips = nearest.Any(mu => claimed.Admits(1 - mu)) ? [Complement] : [],
            };
    }
}
