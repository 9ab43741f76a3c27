using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Models;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.MinMax;
using ExactCheeger.Paper.Theorems;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Studies;

namespace ExactCheeger.Cli.Commands;

/// <summary>Has the library write what a report calls proven, with the evidence.</summary>
internal sealed class CertificateFile() : SideFile(
    "--certificate",
    "Write the claims and their proofs as JSON, for 'verify'. Takes one graph. A name ending in .gz is compressed.")
{
    public override bool NeedsProofs => true;

    protected override void Write(Stream stream, string path, GraphInput input, IReport report, Work work)
    {
        var certificate = new CertificateWriter(input.Graph) { Model = input.Model };
        switch (report)
        {
            case ExactReport exact:
                certificate.Add(exact.Quantities.Select(quantity => exact.Values[quantity]));
                break;
            case IpReport { Run: { } run } ip:
                certificate.AddRun(run, ip.SimplexSteps, ip.Decision, work);
                break;
            case SpectrumReport(_, var op, var spectrum, var minMax):
                certificate.AddSpectrum(op, spectrum, work);
                if (minMax is not null)
                    certificate.AddMinMax(minMax);
                break;
            case BoundsReport bounds:
                certificate.Add(bounds.Bounds);
                break;
            case ModelReport model:
                certificate.Add([model.Value.Cut]);
                break;
            case CheckReport check:
                certificate.AddJudgement(check.Claim, check.Judgement, work);
                break;
        }

        if (certificate.IsEmpty)
            throw new UsageException($"{Option.Name} wrote no file: the result holds no cut or vector to certify.");
        certificate.WriteFile(stream, path, NameOf(input));
        Warnings.AddRange(certificate.Undecidable.Select(claim => $"{path}: verify cannot decide {claim}"));
    }

    // A file may be called like a known graph, and an option may change one. verify would refute either name.
    private static string NameOf(GraphInput input)
    {
        if (KnownGraphs.Judge(input.Name, input.Graph, input.Model)?.Verdict != Verdict.Refuted)
            return input.Name;
        return File.Exists(input.Name) ? $"./{input.Name}" : $"changed from {input.Name}";
    }
}
