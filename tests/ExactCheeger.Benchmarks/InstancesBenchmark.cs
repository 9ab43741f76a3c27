using System.Text.RegularExpressions;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// The maximum cut of published instances and of fresh spin glasses, in process on one thread, each proof confirmed by
/// the checker. EXACT_CHEEGER_INSTANCES is a regular expression that selects names. EXACT_CHEEGER_SMS names an SMS
/// binary, and EXACT_CHEEGER_MADAM a MADAM binary with its file <c>params</c> beside it. Where neither runs, SCIP does.
/// </summary>
internal sealed partial class InstancesBenchmark() : Benchmark("instances")
{
    private const int LimitSeconds = 60;
    private const ulong Seed = 2026;

    // The peers work in floating point.
    private const double RelativeTolerance = 1e-6;

    private static readonly (int Side, int Dimensions)[] Tori = [(20, 2), (40, 2), (6, 3), (7, 3)];
    private static readonly Work Proving = Work.Default with { Threads = 1, KeepsProofs = true };

    public override IEnumerable<Row> Run()
    {
        string? sms = GivenProgram("EXACT_CHEEGER_SMS");
        string? madam = GivenProgram("EXACT_CHEEGER_MADAM");
        string? mpirun = madam is null ? null : FindProgram("mpirun");
        foreach (var (name, graph, listed) in PublishedGraphs().Concat(Fresh()))
        {
            var (ours, seconds) = Time(() => ExactSolver.Solve(graph, Quantity.MaxCut, Proving.Within(LimitSeconds))!);
            var (verdict, checkSeconds) = Verify(graph, ours);
            string found = ours.Proven
                ? $"{Spell(ours.Value)}, proven"
                : $"open, in [{Spell(ours.Witness.Value)}, {Spell(ours.Bound)}]";
            string published = listed?.ToString() ?? "none listed";
            string answer = $"{found}; checker: {verdict} in {checkSeconds:G3} s; {published}";
            bool agrees = verdict == Verdict.Confirmed && (listed?.Admits(ours) ?? true);

            List<PeerCut> peers = [];
            if (sms is not null)
                peers.Add(MaxCutPeers.Sms(Path.GetFullPath(sms), graph, LimitSeconds));
            if (mpirun is not null && MaxCutPeers.SuitsMadam(graph))
                peers.Add(MaxCutPeers.Madam(mpirun, Path.GetFullPath(madam!), graph, LimitSeconds));
            if (peers.Count == 0)
                peers.Add(MaxCutPeers.Scip(graph));
            foreach (var theirs in peers)
            {
                string both = $"{answer}; {theirs.Peer.Name} {Describe(theirs)}";
                var peer = theirs.Failed ? null : theirs.Peer;
                yield return new($"maximum cut of {name}", seconds, 1, both, agrees && Agree(ours, theirs), peer)
                {
                    Finished = ours.Proven,
                };
            }
        }
    }

    private static IEnumerable<Instance> PublishedGraphs() =>
        from each in Published("maxcut")
        let graph = GraphSource.Load(each.Path, new() { Format = GraphFormat.Gset })
        select new Instance(each.Name, graph, each.Optimum == "" ? null : Listing(each.Optimum, each.Standing));

    private static IEnumerable<Instance> Fresh() =>
        from torus in Tori
        from isGaussian in new[] { true, false }
        let name = $"glass-{(isGaussian ? "gauss" : "pm1")}-{torus.Dimensions}d-{torus.Side}"
        where IsSelected(name)
        select new Instance(name, SpinGlasses.Torus(torus.Side, torus.Dimensions, isGaussian, Seed), null);

    private static Listed Listing(string value, string standing)
    {
        var stated = StatedTolerance().Match(standing);
        var tolerance = stated.Success ? NumberParser.Parse(stated.Groups[1].Value) : Rational.Zero;
        bool isOptimum = !standing.Contains("does not claim optimality", StringComparison.Ordinal);
        return new(NumberParser.Parse(value), tolerance, isOptimum);
    }

    // Through a file, because a minute's proof may not fit in an array.
    private static (Verdict Verdict, double Seconds) Verify(Graph graph, ExactValue value)
    {
        string path = Path.Combine(Path.GetTempPath(), $"exact-cheeger-{Path.GetRandomFileName()}.json.gz");
        using var file = File.Create(path, 1 << 16, FileOptions.DeleteOnClose);
        new CertificateWriter(graph).Add([value]).WriteFile(file, path, "instance");
        file.Position = 0;
        return Time(() => Verification.Run(file, path, Proving).Verdict);
    }

    // No cut may be above our bound, and none that is called optimal below our witness.
    private static bool Agree(ExactValue ours, PeerCut theirs)
    {
        if (theirs.Cut is not { } cut)
            return true;
        double tolerance = RelativeTolerance * Math.Max(1, Math.Abs(cut));
        return cut <= ours.Bound.ToDouble() + tolerance
            && (!theirs.Peer.Finished || cut >= ours.Witness.Value.ToDouble() - tolerance);
    }

    private static string Describe(PeerCut theirs) => theirs switch
    {
        { Failed: true } => "failed",
        { Cut: null } => "gave no cut",
        { Peer.Finished: true } => $"{theirs.Cut:0.######}",
        _ => $"reached {theirs.Cut:0.######}",
    };

    private static string Spell(Rational value) => GsetWriter.Spell(value);

    [GeneratedRegex(@"tolerance ([-+.\deE]+)")]
    private static partial Regex StatedTolerance();

    private sealed record Instance(string Name, Graph Graph, Listed? Listed);

    /// <summary>A published cut. If it is not said to be the optimum, we may beat it.</summary>
    private sealed record Listed(Rational Cut, Rational Tolerance, bool IsOptimum)
    {
        public bool Admits(ExactValue ours) =>
            Cut <= ours.Bound + Tolerance && (!IsOptimum || Cut >= ours.Witness.Value - Tolerance);

        public override string ToString() => $"listed {(IsOptimum ? "optimum" : "cut")} {Spell(Cut)}";
    }
}
