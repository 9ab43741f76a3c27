using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker;

/// <summary>
/// Certificates in shorthand, made without the solver. A graph is its order and its edges, as in
/// <c>3 0-1 1-2:-2/3</c>.
/// </summary>
internal static partial class Sketch
{
    public const string Edge = "2 0-1";
    public const string Path3 = "3 0-1 1-2";
    public const string Triangle = "3 0-1 0-2 1-2";
    public const string TriangleAndEdge = "5 0-1 0-2 1-2 3-4";
    public const string Cycle5 = "5 0-1 1-2 2-3 3-4 0-4";

    /// <summary>Balanced: the cut {0} splits both positive edges and not the negative one.</summary>
    public const string SignedTriangle = "3 0-1:2/3 0-2:4/5 1-2:-2";

    /// <summary>A triangle and a path that leads away from it.</summary>
    public static string Tadpole(int order) =>
        $"{order} 0-2 " + string.Join(' ', Enumerable.Range(1, order - 1).Select(v => $"{v - 1}-{v}"));

    public static string Complete(int order)
    {
        var edges = Enumerable.Range(0, order).SelectMany(v => Enumerable.Range(0, v).Select(u => $"{u}-{v}"));
        return $"{order} {string.Join(' ', edges)}";
    }

    /// <summary>A claim is its kind and its fields, as in <c>noBetter quantity:hMax value:1</c>.</summary>
    public static string Json(string graph, params string[] claims)
    {
        string[] words = graph.Split(' ');
        var vertices = Enumerable.Range(0, int.Parse(words[0], CultureInfo.InvariantCulture)).Select(v => $"\"v{v}\"");
        var edges = words[1..]
            .Select(edge => edge.Split(':'))
            .Select(parts => $"[{parts[0].Replace('-', ',')},\"{parts.ElementAtOrDefault(1) ?? "1"}\"]");
        var objects = claims
            .Select(claim => Word().Replace("kind:" + claim, "\"$0\""))
            .Select(fields => "{" + fields.Replace(' ', ',') + "}");
        return $$"""
            {"format":"exact-cheeger-certificate","version":1,
            "graph":{"name":"g","vertices":[{{string.Join(',', vertices)}}],"edges":[{{string.Join(',', edges)}}]},
            "claims":[{{string.Join(',', objects)}}]}
            """;
    }

    public static Certificate Check(string json, Action? poll = null, int threads = 1, IFactorProposer? proposer = null)
    {
        var resources = new Resources(poll ?? (() => { }), threads, proposer);
        return Certificate.Check(new MemoryStream(Encoding.UTF8.GetBytes(json)), resources);
    }

    public static MalformedCertificateException Refusal(string json) =>
        Assert.Throws<MalformedCertificateException>(() => Check(json));

    public static Action StopAfter(int polls) =>
        () => new CancellationToken(polls-- <= 0).ThrowIfCancellationRequested();

    /// <summary>The outcome of the last claim.</summary>
    public static string Judge(string graph, params string[] claims) =>
        Check(Json(graph, claims)).Claims[^1].Finding.Outcome.ToString();

    [GeneratedRegex(@"[^\[\],: ]+")]
    private static partial Regex Word();
}
