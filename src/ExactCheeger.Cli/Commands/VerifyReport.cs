using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Models;

namespace ExactCheeger.Cli.Commands;

/// <summary>What <c>verify</c> prints. The result is null if it was stopped before its input was read.</summary>
internal static class VerifyReport
{
    private const string Unread = "stopped before the input was read";

    public static void WriteJson(Utf8JsonWriter json, VerificationResult? result)
    {
        if (result is null)
        {
            json.WriteNull("fingerprint");
        }
        else
        {
            var (name, graph, model) = (result.Subject.Name, result.Graph, result.Model);
            int vertices = model?.VariableCount ?? graph.VertexCount;
            json.WriteGraph(name, vertices, model?.PairCount ?? graph.EdgeCount, result.Fingerprint);
            if (model is not null)
                json.WriteConvention(model.Convention with { Offset = 0 });
            if (model is { Offset.IsZero: false })
                json.WriteString("offset", result.Subject.OffsetText);
        }

        json.WriteString("verdict", (result?.Verdict ?? Verdict.Undecided).Name());
        json.WriteString("detail", result?.Detail ?? Unread);
        json.WriteObjects("identity", result?.Identity ?? [], WriteClaim);
        json.WriteObjects("claims", result?.Claims ?? [], WriteClaim);
        json.WriteStartObject("settled");
        foreach (var (quantity, lower, upper) in result?.SettledText ?? [])
        {
            json.WriteStartObject(quantity);
            json.WriteString("lower", lower);
            json.WriteString("upper", upper);
            json.WriteEndObject();
        }

        json.WriteEndObject();

        void WriteClaim(VerifiedClaim claim)
        {
            json.WriteString("kind", claim.Kind);
            json.WriteString("statement", claim.Statement);
            json.WriteString("verdict", claim.Verdict.Name());
            json.WriteString("detail", claim.Detail);
        }
    }

    public static void WriteText(TextWriter text, VerificationResult? result)
    {
        if (result is null)
        {
            text.WriteLine($"{Verdict.Undecided.Name()}: {Unread}");
            text.WriteLine("settled: no bound");
            return;
        }

        var (name, graph, model) = (result.Subject.Name, result.Graph, result.Model);
        text.WriteLine(model is null
            ? Display.Heading(name, graph.VertexCount, graph.EdgeCount)
            : Display.Heading(name, model) + (model.Offset.IsZero ? "" : $", offset {result.Subject.OffsetText}"));
        string untied = result.Identity.IsEmpty ? " (the name is only a label; --graph compares your own file)" : "";
        text.WriteLine($"  fingerprint {result.Fingerprint}{untied}");
        text.WriteTable(result.Identity.Concat(result.Claims).Select(claim =>
            new[] { claim.Verdict.Name(), $"{claim.Statement} ({claim.Detail})" }));
        text.WriteLine($"{result.Verdict.Name()}: {result.Tally}");
        string settled = string.Join("; ", result.SettledText.Select(Settled).OfType<string>());
        string nothing = result.Verdict == Verdict.Confirmed ? "the claims above, which bound no quantity" : "no bound";
        text.WriteLine($"settled: {(settled.Length > 0 ? settled : nothing)}");
    }

    private static string? Settled((string Quantity, string? Lower, string? Upper) ends) => ends switch
    {
        (_, null, null) => null,
        (var quantity, var lower, null) => $"{quantity} >= {lower}",
        (var quantity, null, var upper) => $"{quantity} <= {upper}",
        var (quantity, lower, upper) => lower == upper ? $"{quantity} = {lower}" : $"{quantity} in [{lower}, {upper}]",
    };
}
