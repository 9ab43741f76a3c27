using ExactCheeger.Benchmarks;
using ExactCheeger.Benchmarks.Planning;

// Usage: [NAME...]. Without names, every benchmark runs.
Benchmark[] all =
[
    new ExactBenchmark(), new BiqMacBenchmark(), new CpSatBenchmark(), new InnerLpBenchmark(),
    new InversePowerBenchmark(), new RecursiveCutBenchmark(), new BoundsBenchmark(), new SearchBenchmark(),
    new CensusBenchmark(), new LoadBenchmark(), new KernelsBenchmark(), new CertificatesBenchmark(),
    new InstancesBenchmark(), new ConstantsBenchmark(), new CommandsBenchmark(), new EstimateBenchmark(),
    new ClusterBenchmark(),
];
string[] names = [.. all.Select(benchmark => benchmark.Name)];
if (args.Except(names).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"No benchmark is called '{unknown}'. There are: {string.Join(", ", names)}.");
    return 2;
}

bool agree = true;
Console.WriteLine("| work | ours | threads | peer | peer's time | threads | peer ÷ ours | answer |");
Console.WriteLine("|---|---|---|---|---|---|---|---|");
foreach (var benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    foreach (var row in benchmark.Run())
    {
        agree &= row.Agrees;
        Console.WriteLine(row);
    }
}

return agree ? 0 : 1;
