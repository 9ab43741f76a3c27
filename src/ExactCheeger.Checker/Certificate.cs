using System.Collections.Concurrent;
using System.Text.Json;

namespace ExactCheeger.Checker;

/// <summary>
/// A certificate with a finding for each of its claims, of which there is at least one. Another thread may look at the
/// findings while they are being made: a claim is undecided until it is judged.
/// </summary>
internal sealed class Certificate
{
    public const string Format = "exact-cheeger-certificate";

    // A reason may hold a number as long as the file, and there is one for each claim.
    private const int LongestReason = 1000;

    private readonly Resources resources;
    private readonly Claim[] claims;
    private readonly JudgedClaim[] judged;
    private readonly ConcurrentDictionary<(string Quantity, bool IsUpper), Bound> settled = [];

    private Certificate(Node root, Resources resources)
    {
        this.resources = resources;
        root["format"].OneOf(Format);
        string stated = Node.Shortened(root["version"].As<string>("an integer"), LongestReason);
        int version = stated is "1" or "2" or "3"
            ? stated[0] - '0'
            : throw root["version"].Malformed($"is {stated}, and this checker reads versions 1 to 3");
        root.AllowOnly(["format", "version", "graph", "claims", .. version >= 2 ? ["model"] : Array.Empty<string>()]);

        Graph = new(root["graph"]);
        var matrix = new MatrixClaims(Graph, resources);
        var cuts = new CutClaims(Graph, new ComponentBounds(Graph, matrix, resources), resources.Poll);
        Model = root.Optional("model") is { } terms ? new ModelClaims(terms, Graph, cuts, version) : null;
        var readers = Model is null
            ? Readers(Graph, matrix, cuts, isVersion2: version >= 2, resources)
            : new() { ["attains"] = Model.Attains, ["noBetter"] = Model.NoBetter };
        var nodes = root["claims"].Items();
        if (nodes.Length == 0)
            throw root["claims"].Malformed("is empty, so there is nothing to check");
        claims = Array.ConvertAll(nodes, node => readers[node["kind"].OneOf([.. readers.Keys])](node));
        judged = [.. nodes.Zip(claims, Unjudged)];
        Quantities = [.. claims.SelectMany(claim => claim.Bounds).Select(bound => bound.Quantity).Distinct()];

        static JudgedClaim Unjudged(Node node, Claim claim) => new(node["kind"].Text, claim.Statement, Finding.Stopped);
    }

    public WeightedGraph Graph { get; }

    public ModelClaims? Model { get; }

    public IReadOnlyList<JudgedClaim> Claims => judged;

    /// <summary>Those that some claim bounds, whether or not it holds.</summary>
    public string[] Quantities { get; }

    public Outcome Outcome => Claims.Max(claim => claim.Finding.Outcome);

    /// <summary>Reads the whole file, which must be seekable, then judges its claims.</summary>
    /// <exception cref="MalformedCertificateException">The file is no certificate of version 1, 2 or 3.</exception>
    public static Certificate Check(Stream json, Resources resources)
    {
        var certificate = Read(Rewound, resources);
        certificate.Judge();
        return certificate;

        Stream Rewound()
        {
            json.Position = 0;
            return json;
        }
    }

    /// <inheritdoc cref="Check" path="/exception"/>
    public static Certificate Read(Func<Stream> openAtStart, Resources resources) =>
        new(Parse(new(openAtStart, resources.MostKeptBytes)), resources);

    /// <summary>The tightest end that a confirmed claim gives.</summary>
    public Bound? Settled(string quantity, bool isUpper) => settled.GetValueOrDefault((quantity, isUpper));

    /// <summary>Judges the claims in order. A claim that is stopped, and those after it, stay undecided.</summary>
    /// <inheritdoc cref="Check" path="/exception"/>
    public void Judge()
    {
        try
        {
            foreach (var (index, claim) in claims.Index())
            {
                resources.Poll();
                resources.Progress?.Invoke($"checking {Node.Shortened(claim.Statement, LongestReason)}");
                var (outcome, reason) = FindingOf(claim);
                judged[index] = judged[index] with { Finding = new(outcome, Node.Shortened(reason, LongestReason)) };
                foreach (var bound in outcome == Outcome.Confirmed ? claim.Bounds : [])
                {
                    if (Settled(bound.Quantity, bound.IsUpper) is not { } known || bound.IsTighterThan(known))
                        settled[(bound.Quantity, bound.IsUpper)] = bound;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The findings that are left say so already.
        }
    }

    private static Node Parse(JsonTree json)
    {
        try
        {
            return new(json.Read(), "$");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how a string that is not valid Unicode shows itself.
            string cause = Node.Shortened(error.Message.Split(" LineNumber:")[0], LongestReason);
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

    private static Finding FindingOf(Claim claim)
    {
        try
        {
            return claim.Judge();
        }
        catch (ProofFailure failure)
        {
            return failure.Finding;
        }
        catch (Exception error) when (error is OutOfMemoryException or OverflowException)
        {
            // The process may have less than the limits assume, and even a BigInteger has a greatest size.
            return Finding.NeedsTooMuchMemory;
        }
    }
}
