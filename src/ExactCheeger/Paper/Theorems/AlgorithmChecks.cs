using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Paper.Theorems;

/// <summary>One algorithm against another, and against what the paper proves of it.</summary>
internal static class AlgorithmChecks
{
    /// <summary>
    /// Both engines start alike and break ties alike, so equal answers give equal problems at the next step.
    /// </summary>
    public static Outcome IpEngines(GraphAnalysis analysis)
    {
        var exactRuns = analysis.Descents(Engine.Exact);
        var fastRuns = analysis.Descents(Engine.Fast);
        return Outcome.Unless(
            from runs in exactRuns.Zip(fastRuns)
            from step in runs.First.Steps.Zip(runs.Second.Steps).Index()
            let exact = step.Item.First.Minimiser
            let fast = step.Item.Second.Minimiser
            where !exact.SequenceEqual(fast)
            select $"{runs.First.Name}, step {step.Index + 1}: the simplex gives {Phrases.Signs(exact)}, "
                + $"the minimum cut {Phrases.Signs(fast)}",
            $"simplex and minimum cut agree at all {fastRuns.Sum(descent => descent.Steps.Count)} steps");
    }

    /// <summary>Theorems 3.6 and 3.7: λ falls at every step. Each λ is recounted from its iterate.</summary>
    public static Outcome IpDescent(GraphAnalysis analysis)
    {
        var failures = analysis.Descents(Engine.Fast).SelectMany(Failures);
        return Outcome.Unless(failures, "lambda falls at every step, and recounts");

        IEnumerable<string> Failures(Descent descent)
        {
            var trace = descent.Run.Trace;
            for (int k = 0; k < trace.Count; k++)
            {
                var x = k == 0 ? descent.Run.Threshold.Vector : descent.Steps[k - 1].Minimiser;
                var recounted = CutTally.Of(analysis.Graph, x).Lambda(descent.Objective);
                string where = $"{descent.Name}, step {k}";
                if (recounted != trace[k])
                    yield return $"{where}: lambda is {recounted.ToText()}, not {trace[k].ToText()}";
                if (k > 0 && trace[k] >= trace[k - 1])
                    yield return $"{where}: lambda goes from {trace[k - 1].ToText()} to {trace[k].ToText()}";
            }
        }
    }

    /// <summary>Theorems 3.6 and 3.7: the last iterate is an eigenvector.</summary>
    public static Outcome IpEndsAtEigenpair(GraphAnalysis analysis) => Outcome.Unless(
        from descent in analysis.Descents(Engine.Fast)
        where !analysis.IsEigenpair(descent.Objective.ToOperator(), descent.Run.Lambda, descent.Run.Result.Vector)
        select $"{descent.Name} ends at {Phrases.Signs(descent.Run.Result.Vector)}, which is no eigenvector",
        "every run of IP ends at an eigenpair");

    public static Outcome IpEndsInSpectrum(GraphAnalysis analysis) => Outcome.Unless(
        from descent in analysis.Descents(Engine.Fast)
        where !analysis.Eigenvalues(descent.Objective.ToOperator()).Contains(descent.Run.Lambda)
        select $"{descent.Name} ends at {descent.Run.Lambda.ToText()}, which is not in the spectrum",
        "every run of IP ends in the enumerated spectrum");

    /// <summary>Only IP-RSC has an inner problem, so the other variants cannot differ.</summary>
    public static Outcome RscEngines(GraphAnalysis analysis) => Outcome.Unless(
        from objective in GraphAnalysis.Objectives
        let exact = analysis.Rsc(Partition.InversePower, objective, Engine.Exact).Vector
        let fast = analysis.Rsc(Partition.InversePower, objective, Engine.Fast).Vector
        where !exact.SequenceEqual(fast)
        select $"IP-RSC for {objective.Name()}: the simplex gives {Phrases.Signs(exact)}, "
            + $"the minimum cut {Phrases.Signs(fast)}",
        "both engines give the same cuts");

    /// <summary>Recounts each cut in the weights as given, with none of the solvers' integer scaling.</summary>
    public static Outcome RscRecount(GraphAnalysis analysis)
    {
        var cuts = RscCuts(analysis);
        var total = Sum(analysis.Graph.Edges);
        return Outcome.Unless(
            from run in cuts
            let recounted = Sum(analysis.Graph.Edges.Where(edge => run.Cut.Vector[edge.U] != run.Cut.Vector[edge.V]))
            where recounted != run.Cut.Value || 2 * recounted < total
            select $"{run.Name} reports {run.Cut.Value.ToText()}, "
                + $"and its sides cut {recounted.ToText()} of {total.ToText()}",
            $"{cuts.Length} variants recount, and cut half the weight or more");

        static Rational Sum(IEnumerable<(int U, int V, Rational Weight)> edges) =>
            edges.Aggregate(Rational.Zero, (sum, edge) => (sum + edge.Weight).Reduced());
    }

    public static Outcome HeuristicsWithinOptimum(GraphAnalysis analysis)
    {
        (string Name, TernaryCut Cut)[] cuts =
        [
            .. analysis.Descents(Engine.Fast)
                .SelectMany(ip => new[] { ($"the start of {ip.Name}", ip.Run.Threshold), (ip.Name, ip.Run.Result) }),
            .. RscCuts(analysis).Select(run => (run.Name, run.Cut.As(Quantity.HMax))),
        ];
        return Outcome.Unless(
            from run in cuts
            let optimum = analysis.Constant(run.Cut.Quantity)
            where run.Cut.Value > optimum
            select $"{run.Name} attains {run.Cut.Value.ToText()}, above {run.Cut.Quantity.Name()} {optimum.ToText()}",
            "no cut of 2TSC, IP or RSC is above the optimum");
    }

    /// <summary>The optima that the other checks rely on, judged by the separate checker.</summary>
    public static Outcome OptimaVerified(GraphAnalysis analysis)
    {
        var values =
            from quantity in Enum.GetValues<Quantity>()
            where quantity != Quantity.MaxCut && quantity.WhyUndefinedOn(analysis.Graph) is null
            let optimum = analysis.Optimum(quantity)
            select new ExactValue(optimum, optimum.Value, analysis.Proofs(quantity));
        var certificate = new CertificateWriter(analysis.Graph) { ProvesSmallGraphs = true }.Add(values);
        return Verified(certificate, analysis);
    }

    /// <summary>The separate checker's verdict.</summary>
    public static Outcome Verified(CertificateWriter certificate, GraphAnalysis analysis)
    {
        var result = Verification.Run(certificate, analysis.Work with { Progress = null });
        return result.Verdict == Verdict.Undecided
            ? throw new UndecidedException(result.Detail)
            : new(result.Verdict, $"by the separate checker: {result.Detail}");
    }

    /// <summary>Each pruned method is forced in turn, as a graph this small would never reach most of them.</summary>
    public static Outcome PrunedEqualsPlain(GraphAnalysis analysis) => Outcome.Unless(
        from quantity in Enum.GetValues<Quantity>()
        where quantity != Quantity.MaxCut && quantity.WhyUndefinedOn(analysis.Graph) is null
        from method in Enum.GetValues<ExactMethod>()
        let pruned = analysis.Optimum(quantity, method).Value
        let plain = analysis.Optimum(quantity, ExactMethod.Plain).Value
        where pruned != plain
        select $"{quantity.Name()} is {plain.ToText()} by the plain walk, and {pruned.ToText()} by the method {method}",
        "the pruned searches equal the plain walk");

    private static (string Name, TernaryCut Cut)[] RscCuts(GraphAnalysis analysis) =>
    [
        .. from partition in Enum.GetValues<Partition>()
           where partition != Partition.Optimal || Size.Optimum.Admits(analysis)
           from objective in GraphAnalysis.Objectives
           select ($"RSC ({partition}, {objective.Name()})", analysis.Rsc(partition, objective)),
    ];
}
