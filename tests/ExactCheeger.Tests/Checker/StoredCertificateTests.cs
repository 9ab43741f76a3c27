namespace ExactCheeger.Tests.Checker;

/// <summary>Users keep certificates, so these files of version 1 must verify for good. Never regenerate them.</summary>
public class StoredCertificateTests
{
    public static TheoryData<string> Names => ["exact", "ip", "spectrum", "bounds", "refutation"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Verify_StoredCertificate_IsConfirmed(string name)
    {
        var result = Tool.Run("verify", PathOf(name), "--json");
        Assert.Equal((0, "confirmed"), (result.Status, result.Json.Text("verdict")));
    }

    [Fact]
    public void StoredCertificates_Together_HoldEveryKindOfClaim()
    {
        var kinds = Directory.GetFiles(Path.GetDirectoryName(PathOf("exact"))!)
            .SelectMany(path => Tool.Run("verify", path, "--json").Json.At("claims").EnumerateArray().Select(claim => claim.Text("kind")));
        string offered = Tool.RunWithInput(Checker.Sketch.Json("1", "unknown"), "verify", "-").Error.Split("not one of ")[1];
        Assert.Equal(offered.Trim().Split(", ").Order(), kinds.Distinct().Order());
    }

    internal static string PathOf(string name) => Repository.PathOf($"tests/ExactCheeger.Tests/Checker/Version1/{name}.json");
}
