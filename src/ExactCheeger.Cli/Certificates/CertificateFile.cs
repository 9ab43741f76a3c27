using ExactCheeger.Cli.Commands;
using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving;

namespace ExactCheeger.Cli.Certificates;

/// <summary>Turns a report into claims. What the report calls proven is claimed, whether or not the checker can reach it.</summary>
internal sealed class CertificateFile() : SideFile("--certificate", "Write the claims and their evidence as JSON, for 'verify'.")
{
    public override void Write(Stream stream, GraphInput input, IReport report, Work work)
    {
        var certificate = new CertificateWriter(input);
        switch (report)
        {
            case ExactReport exact:
                AddExact(certificate, exact);
                break;
            case IpReport { Run: { } run } ip:
                AddIp(certificate, ip, run, work);
                break;
            case SpectrumReport spectrum:
                AddSpectrum(certificate, spectrum, work);
                break;
            case BoundsReport bounds:
                AddBounds(certificate, bounds.Bounds);
                break;
            case CheckReport { Claim.Subject.Operator: { } op } check:
                AddEigenClaim(certificate, input.Graph, op, check.Claim, work);
                break;
            case CheckReport check:
                AddCutClaim(certificate, input.Graph, check);
                break;
        }

        if (certificate.IsEmpty)
            throw new UsageException($"{Option.Name} wrote no file: the result holds no cut or vector to certify.");
        certificate.WriteTo(stream);
    }

    private static void AddExact(CertificateWriter certificate, ExactReport report)
    {
        foreach (var value in report.Quantities.Select(quantity => report.Values[quantity]).OfType<ExactValue>())
        {
            certificate.Attains(value.Witness);
            certificate.NoBetter(value.Witness.Quantity, value.Bound);
        }
    }

    private static void AddIp(CertificateWriter certificate, IpReport report, InversePowerRun run, Work work)
    {
        certificate.Attains(run.Threshold);
        foreach (var step in work.IsStopped ? [] : report.SimplexSteps)
            certificate.InnerOptimum(step, SimplexInnerSolver.SolveDual(step.Problem, work));
        certificate.Attains(run.Result);
        if (report.Decision is { } decision)
            certificate.Eigenpair(report.Objective.ToOperator(), run.Lambda, CertificateWriter.Entries(run.Result.Vector), decision);
    }

    private static void AddSpectrum(CertificateWriter certificate, SpectrumReport report, Work work)
    {
        var (graph, op, spectrum) = report;
        foreach (var (value, vector) in spectrum.Eigenvalues)
            certificate.Eigenpair(op, value, CertificateWriter.Entries(vector), Proof(Eigenpair.Decide(graph, op, value, vector, Unstoppable(work))));
        if (spectrum.IsComplete)
            certificate.NoOtherEigenvalue(op, spectrum.Eigenvalues.Select(eigenvalue => eigenvalue.Value));
    }

    // The spectral claims come first, because the checker derives the upper ends from them.
    private static void AddBounds(CertificateWriter certificate, ProvenBounds bounds)
    {
        if (bounds.Spectral is { } spectral)
        {
            certificate.LambdaMax(spectral.LambdaMax);
            certificate.Phi(spectral.Phi);
        }

        foreach (var quantity in Enum.GetValues<Quantity>())
        {
            if (bounds[quantity] is not { } interval)
                continue;
            certificate.Attains(bounds.Witnesses[quantity]!);
            certificate.NoBetter(quantity, interval.Upper);
        }
    }

    // A rounded value stands for the quotient that it agrees with.
    private static void AddEigenClaim(CertificateWriter certificate, Graph graph, SpectralOperator op, Claim claim, Work work)
    {
        if (claim.Solution?.Entries is not { } x || op.WhyUndefinedOn(graph) is not null || Eigenpair.Quotient(graph, op, x) is not { } quotient)
            return;
        var mu = claim.Value?.Admits(quotient) == false ? claim.Value.Value : quotient;
        certificate.Eigenpair(op, mu, x, Eigenpair.Decide(graph, op, mu, x, Unstoppable(work)));
    }

    private static void AddCutClaim(CertificateWriter certificate, Graph graph, CheckReport report)
    {
        var quantity = report.Claim.Subject.Quantity!.Value;
        if (report.Claim.Solution is { } solution && TernaryCut.TryOf(graph, quantity, solution.Signs()) is { } given)
            certificate.Attains(given);
        if (report.Judgement.Better is { } better)
            certificate.Attains(better);
        if (report.Judgement.Optimum is { } optimum)
            certificate.NoBetter(quantity, quantity == Quantity.Cheeger ? optimum.Lower : optimum.Upper);
    }

    // After Ctrl-C the partial result is still reported, and it deserves its evidence.
    private static Work Unstoppable(Work work) => work with { Cancellation = CancellationToken.None };

    private static EigenpairDecision Proof(EigenpairDecision decision) =>
        decision.IsEigenpair ? decision : throw new InvalidOperationException("A reported eigenpair is none.");
}
