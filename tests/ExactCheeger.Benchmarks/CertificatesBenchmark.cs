using System.Globalization;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// What a certificate costs to write and to verify, as whole processes on one thread. GNU time gives the peak memory.
/// EXACT_CHEEGER_INSTANCES is a regular expression that selects inputs.
/// </summary>
internal sealed class CertificatesBenchmark() : Benchmark("certificates")
{
    private static readonly (string Work, string Command, string Input)[] Cases =
    [
        ("the maximum cut", "exact --quantity maxCut", "biqmac/g05_80.0"),
        ("the maximum cut", "exact --quantity maxCut", "instances/g05_100.0"),
        ("all constants", "exact", "random:70,0.5,7005"),
        ("bounds", "bounds", "gset/G1"),
        ("bounds", "bounds", "gset/G63"),
        ("the maximum cut", "exact --quantity maxCut", "gset/G81"),
    ];

    public override IEnumerable<Row> Run()
    {
        string? time = FindProgram("time", program => Output(program, ["-f", "%M", "true"]) is not null);
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-certificates-");
        try
        {
            foreach (var (work, command, input) in Cases.Where(each => IsSelected(each.Input)))
            {
                if ((input.Contains(':') ? input : DataFile(input)) is not { } graph)
                    continue;
                var certificate = new FileInfo(Path.Combine(folder.FullName, "certificate.json.gz"));
                string[] solving = [.. command.Split(' '), graph];
                var plain = Measure(solving);
                var proving = Measure([.. solving, "--certificate", certificate.FullName]);
                var verifying = Measure(["verify", certificate.FullName]);

                string name = $"{work} of {Path.GetFileName(input)}";
                string size = certificate.Exists ? $"a file of {certificate.Length / 1e6:0.00} MB" : "no file";
                string cost = $"{size}; peak {plain.Peak} without it, {proving.Peak} with it";
                bool isSame = plain.Printed is not null && plain.Printed == proving.Printed;
                yield return new(name, plain.Seconds, 1, cost, isSame, new("with --certificate", proving.Seconds, 1));

                // Status 0 means that every claim is confirmed.
                bool isConfirmed = verifying.Printed is not null;
                string finding = $"{(isConfirmed ? "confirmed" : "not confirmed")}; peak {verifying.Peak}";
                var solver = new Peer("solving", plain.Seconds, 1);
                yield return new($"verify {name}", verifying.Seconds, 1, finding, isConfirmed, solver);
                certificate.Delete();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Measurement Measure(string[] command)
        {
            string[] args = [.. command, "--threads", "1", "--json"];
            string log = Path.Combine(folder.FullName, "peak");
            var (printed, seconds) = Time(
                () => time is null ? Output(Tool, args) : Output(time, ["-f", "%M", "-o", log, Tool, .. args]));
            return new(printed, seconds, time is null || printed is null ? "unknown" : Megabytes(log));
        }
    }

    // GNU time counts in units of 1,024 bytes.
    private static string Megabytes(string log) =>
        $"{long.Parse(File.ReadAllText(log), CultureInfo.InvariantCulture) * 1024 / 1e6:0} MB";

    private sealed record Measurement(string? Printed, double Seconds, string Peak);
}
