using System.Text.Json.Nodes;

namespace ExactCheeger.Tests.Checker;

/// <summary>Users keep certificates, so these files must verify for good. Never regenerate them.</summary>
public class StoredCertificateTests
{
    private static readonly string[] First =
        ["Version1/exact", "Version1/ip", "Version1/spectrum", "Version1/bounds", "Version1/refutation"];

    private static readonly string[] Second =
        ["Version2/triangle", "Version2/components", "Version2/complete", "Version2/fiedler"];

    public static TheoryData<string> Names => [.. First, .. Second];

    public static TheoryData<string> Version2 => [.. Second];

    [Theory]
    [MemberData(nameof(Names))]
    [InlineData("Version2/min-max")]
    [InlineData("Version2/model")]
    [InlineData("Version3/offset")]
    public void Verify_StoredCertificate_IsConfirmed(string name)
    {
        var result = Tool.Run("verify", PathOf(name), "--json");
        Assert.Equal((0, "confirmed"), (result.Status, result.Json.Text("verdict")));
    }

    [Fact]
    public void StoredCertificates_Together_HoldEveryKindOfClaim()
    {
        var kinds = First
            .SelectMany(name => Tool.Run("verify", PathOf(name), "--json").Json.At("claims").EnumerateArray())
            .Select(claim => claim.Text("kind"));
        string error = Tool.RunWithInput(Sketch.Json("1", "unknown"), "verify", "-").Error;
        string offered = error.Split("not one of ")[1];
        Assert.Equal(offered.Trim().Split(", ").Order(), kinds.Distinct().Order());
    }

    [Fact]
    public void StoredCertificates_Together_HoldEveryRuleOfTheSpecification()
    {
        var used = Second
            .SelectMany(name => JsonNode.Parse(File.ReadAllText(PathOf(name)))!["claims"]!.AsArray())
            .SelectMany(claim => claim!["proofs"]?.AsArray() ?? [])
            .SelectMany(proof => proof!["steps"]!.AsArray())
            .Select(step => ((string)step!).Split(' ')[0]);
        var specified = File.ReadLines(Repository.PathOf("docs/reference/proofs.md"))
            .Where(line => line.StartsWith("| [`", StringComparison.Ordinal))
            .Select(line => line.Split('`')[1]);
        Assert.Equal(specified.Order(), used.Distinct().Order());
    }

    internal static string PathOf(string name) => Repository.PathOf($"tests/ExactCheeger.Tests/Checker/{name}.json");
}
