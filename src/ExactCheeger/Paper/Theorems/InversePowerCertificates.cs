using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving.Certificates;
using Rationals;
using static ExactCheeger.Solving.Certificates.CertificateWriter;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The claims of a certificate that are about a run of IP or ÎP.</summary>
internal static class InversePowerCertificates
{
    /// <param name="certificate">Gets the claims.</param>
    /// <param name="run">The run.</param>
    /// <param name="simplexSteps">The steps whose linear programs are to be certified.</param>
    /// <param name="decision">Whether the result is an eigenvector, if that was decided.</param>
    /// <param name="work">Solves the dual programs.</param>
    public static void AddRun(
        this CertificateWriter certificate,
        InversePowerRun run,
        IEnumerable<Step> simplexSteps,
        EigenpairDecision? decision,
        Work work)
    {
        certificate.Attains(run.Threshold);
        foreach (var step in work.IsStopped ? [] : simplexSteps)
            AddInnerOptimum(certificate, step, SimplexInnerSolver.SolveDual(step.Problem, work));
        certificate.Attains(run.Result);
        var op = run.Result.Quantity.ToObjective().ToOperator();
        if (decision is not null)
            certificate.AddEigenpair(op, run.Lambda, Entries(run.Result.Vector), decision);
    }

    private static void AddInnerOptimum(CertificateWriter certificate, Step step, InnerDual dual) =>
        certificate.Add("innerOptimum", json =>
        {
            var weights = certificate.Graph.Weights;
            json.WriteExact("factor", new Rational(step.Problem.EdgeScale));
            WriteNumbers(json, "linear", step.Problem.Linear.Select(weights.ToTrueScale));
            json.WriteExact("value", dual.Minimum * weights.Unit);
            WriteNumbers(json, "vector", Entries(step.Minimiser));
            WriteNumbers(json, "dual", dual.Subgradients);
        });
}
