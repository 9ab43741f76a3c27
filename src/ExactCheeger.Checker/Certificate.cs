using System.Text.Json;

namespace ExactCheeger.Checker;

/// <summary>From best to worst. A claim is refuted when it is false or its evidence does not hold.</summary>
internal enum Outcome
{
    Confirmed,
    Undecided,
    Refuted,
}

internal sealed record Finding(Outcome Outcome, string Reason)
{
    public static Finding Confirmed(string reason) => new(Outcome.Confirmed, reason);

    public static Finding Undecided(string reason) => new(Outcome.Undecided, reason);

    public static Finding Refuted(string reason) => new(Outcome.Refuted, reason);
}

/// <summary>A claim that has been read, and the work of judging it.</summary>
internal sealed record Claim(string Statement, Func<Finding> Judge);

internal sealed record JudgedClaim(string Kind, string Statement, Finding Finding);

/// <summary>A certificate with a finding for each of its claims, of which there is at least one.</summary>
internal sealed record Certificate(WeightedGraph Graph, ModelClaims? Model, IReadOnlyList<JudgedClaim> Claims)
{
    public const string Format = "exact-cheeger-certificate";

    public Outcome Outcome => Claims.Max(claim => claim.Finding.Outcome);

    /// <summary>Reads the whole file, then judges its claims in order. A stopped claim is undecided.</summary>
    /// <exception cref="MalformedCertificateException">The file is no certificate of version 1, 2 or 3.</exception>
    public static Certificate Check(Stream json, Resources resources)
    {
        var root = Read(json);
        root["format"].OneOf(Format);
        string stated = root["version"].As<string>("an integer");
        int version = stated is "1" or "2" or "3"
            ? stated[0] - '0'
            : throw root["version"].Malformed($"is {stated}, and this checker reads versions 1 to 3");
        root.AllowOnly(["format", "version", "graph", "claims", .. version >= 2 ? ["model"] : Array.Empty<string>()]);

        var graph = new WeightedGraph(root["graph"]);
        var matrix = new MatrixClaims(graph, resources);
        var cuts = new CutClaims(graph, new ComponentBounds(graph, matrix, resources), resources.Poll);
        var model = root.Optional("model") is { } terms ? new ModelClaims(terms, graph, cuts, version) : null;
        var readers = model is null
            ? Readers(graph, matrix, cuts, isVersion2: version >= 2, resources)
            : new() { ["attains"] = model.Attains, ["noBetter"] = model.NoBetter };
        var nodes = root["claims"].Items();
        if (nodes.Length == 0)
            throw root["claims"].Malformed("is empty, so there is nothing to check");
        var claims = Array.ConvertAll(nodes, node => readers[node["kind"].OneOf([.. readers.Keys])](node));
        return new(graph, model, [.. nodes.Zip(claims, Judged)]);

        JudgedClaim Judged(Node node, Claim claim) => new(node["kind"].Text, claim.Statement, Judge(claim, resources));
    }

    private static Node Read(Stream json)
    {
        try
        {
            return new(JsonTree.Read(json), "$");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how a string that is not valid Unicode shows itself.
            string cause = error.Message.Split(" LineNumber:")[0];
            long? line = (error as JsonException)?.LineNumber + 1;
            throw new MalformedCertificateException($"truncated or not valid JSON: {cause}", line);
        }
    }

    private static Dictionary<string, Func<Node, Claim>> Readers(
        WeightedGraph graph, MatrixClaims matrix, CutClaims cuts, bool isVersion2, Resources resources)
    {
        var eigen = new EigenClaims(graph, resources.Poll);
        Dictionary<string, Func<Node, Claim>> readers = new()
        {
            ["attains"] = cuts.Attains,
            ["noBetter"] = node => cuts.NoBetter(node, isVersion2),
            ["eigenpair"] = eigen.Eigenpair,
            ["notEigenpair"] = eigen.NotEigenpair,
            ["noOtherEigenvalue"] = eigen.NoOtherEigenvalue,
            ["innerOptimum"] = eigen.InnerOptimum,
            ["lambdaMaxAtLeast"] = matrix.LambdaMaxAtLeast,
            ["lambdaMaxAtMost"] = matrix.LambdaMaxAtMost,
            ["phiAtLeast"] = matrix.PhiAtLeast,
            ["phiAtMost"] = matrix.PhiAtMost,
        };
        if (isVersion2)
        {
            var minMax = new MinMaxClaims(graph, resources.Poll);
            readers["minMaxAtLeast"] = minMax.AtLeast;
            readers["minMaxAtMost"] = minMax.AtMost;
        }

        return readers;
    }

    private static Finding Judge(Claim claim, Resources resources)
    {
        try
        {
            resources.Poll();
            resources.Progress?.Invoke($"checking {claim.Statement}");
            return claim.Judge();
        }
        catch (ProofFailure failure)
        {
            return failure.Finding;
        }
        catch (OperationCanceledException)
        {
            return Finding.Undecided("the checker was stopped");
        }
    }
}
