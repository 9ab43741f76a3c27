using System.Globalization;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Studies.Census;

/// <summary>The stored form of a census: one JSON object, from which the whole result can be read back.</summary>
internal static class CensusJson
{
    private const int Schema = 1;

    /// <summary>Every field after <c>schema</c>.</summary>
    public static void Write(Utf8JsonWriter json, CensusResult result)
    {
        var (tally, complete, part) = result;
        json.WriteNumber("graphs", tally.Graphs);
        json.WriteBoolean("complete", complete);
        json.WriteObject("counts", tally, _ =>
        {
            foreach (var gap in tally.Gaps)
                json.WriteNumber(gap.Name, gap.Graphs);
            json.WriteNumber("withoutEdges", tally.WithoutEdges);
            json.WriteNumber("undecided", tally.Undecided);
        });
        json.WriteObject("widestGaps", tally.Gaps, gaps =>
        {
            foreach (var gap in gaps)
                WriteExtreme(json, gap.Name, gap.Widest);
        });
        WriteHeuristics(json, "rsc", tally.Rsc);
        WriteHeuristics(json, "ip", tally.Ip);
        WriteCounts(json, "orders", tally.Orders, order => json.WriteNumber("vertices", order));
        json.WriteObject("distributions", tally.Distributions, distributions =>
        {
            foreach (var (ratio, counts) in Constants.Ratios.Zip(distributions))
                WriteCounts(json, ratio.Name(), counts, value => json.WriteString("value", value.ToString()));
        });

        // As strings, since many JSON readers round 64-bit numbers.
        json.WriteString("seed", tally.Questions.Seed?.ToString(CultureInfo.InvariantCulture));
        json.WriteString("fingerprint", $"{tally.Fingerprint:x16}");
        json.WriteObject("part", part, label =>
        {
            json.WriteString("job", label.Job);
            json.WriteString("share", label.Share.ToString());
        });
    }

    /// <exception cref="InputException">The line is no census, or one that is cut short or does not add up.</exception>
    public static CensusResult Read(string name, string line)
    {
        try
        {
            var json = JsonElement.Parse(line);
            int schema = json.GetProperty("schema").GetInt32();
            return schema == Schema
                ? Read(json)
                : throw new InputException(name, null, $"has schema {schema}, and this version reads schema {Schema}.");
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidDataException
            or InvalidOperationException or FormatException or ArithmeticException or ArgumentException)
        {
            string cause = error switch
            {
                JsonException => "it is cut short, or not one JSON object a line",
                KeyNotFoundException => "a field is missing",
                InvalidDataException => error.Message,
                _ => "a field has a wrong value",
            };
            throw new InputException(name, null, $"is not a whole result of 'census --json': {cause}.");
        }
    }

    private static CensusResult Read(JsonElement json)
    {
        var rsc = Optional(json, "rsc");
        var ip = Optional(json, "ip");
        var counts = json.GetProperty("counts");
        ulong? seed = Optional(json, "seed") is null
            ? null
            : ulong.Parse(Text(json, "seed"), CultureInfo.InvariantCulture);
        var tally = new CensusTally(new(rsc is not null, ip is not null, seed))
        {
            WithoutEdges = Count(counts, "withoutEdges"),
            Undecided = Count(counts, "undecided"),
            Fingerprint = ulong.Parse(Text(json, "fingerprint"), NumberStyles.HexNumber, CultureInfo.InvariantCulture),
        };
        foreach (var row in json.GetProperty("orders").EnumerateArray())
            tally.Orders.Add(row.GetProperty("vertices").GetInt32(), Count(row, "graphs"));
        foreach (var (ratio, distribution) in Constants.Ratios.Zip(tally.Distributions))
        {
            foreach (var row in json.GetProperty("distributions").GetProperty(ratio.Name()).EnumerateArray())
                distribution.Add(Value(row), Count(row, "graphs"));
        }

        foreach (var gap in tally.Gaps)
        {
            gap.Graphs = Count(counts, gap.Name);
            ReadExtreme(Optional(json.GetProperty("widestGaps"), gap.Name), gap.Widest);
        }

        foreach (var heuristic in tally.Heuristics)
        {
            var row = (heuristic.PartitionName is null ? ip : rsc)!.Value.EnumerateArray().Single(row =>
                Text(row, "objective") == heuristic.Objective.Name()
                    && (heuristic.PartitionName is null || Text(row, "partition") == heuristic.PartitionName));
            heuristic.Optimal = Count(row, "optimal");
            ReadExtreme(Optional(row, "worst"), heuristic.Worst);
        }

        var part = Optional(json, "part") is { } label
            ? new CensusPart(Text(label, "job"), Share.Parse(Text(label, "share")) ?? throw new FormatException())
            : null;
        return AddsUp(tally, Count(json, "graphs"))
            ? new(tally, json.GetProperty("complete").GetBoolean(), part)
            : throw new InvalidDataException("its counts do not add up");
    }

    private static bool AddsUp(CensusTally tally, long graphs) =>
        tally.Graphs == graphs
        && tally.Distributions.All(counts => counts.Values.Sum() == tally.Measured)
        && tally.Gaps.All(gap => gap.Graphs <= tally.Measured)
        && tally.Gaps.All(gap => gap.Widest.Graphs <= gap.Graphs && (gap.Graphs == 0) == (gap.Widest.Graphs == 0))
        && tally.Heuristics.All(heuristic => heuristic.Worst.Graphs <= tally.Measured - heuristic.Optimal);

    private static void WriteHeuristics(Utf8JsonWriter json, string name, Heuristic[] heuristics)
    {
        if (heuristics.Length == 0)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteObjects(name, heuristics, heuristic =>
        {
            if (heuristic.PartitionName is { } partition)
                json.WriteString("partition", partition);
            json.WriteString("objective", heuristic.Objective.Name());
            json.WriteNumber("optimal", heuristic.Optimal);
            WriteExtreme(json, "worst", heuristic.Worst);
        });
    }

    private static void WriteExtreme(Utf8JsonWriter json, string name, Extreme extreme) =>
        json.WriteObject(name, extreme.Graphs > 0 ? extreme : null, _ =>
        {
            json.WriteString("value", extreme.Value.ToString());
            json.WriteNumber("graphs", extreme.Graphs);
            json.WriteStrings("examples", extreme.Examples);
        });

    private static void WriteCounts<T>(Utf8JsonWriter json, string name, Dictionary<T, long> counts, Action<T> writeKey)
        where T : struct => json.WriteObjects(name, counts.Keys.Order(), key =>
        {
            writeKey(key);
            json.WriteNumber("graphs", counts[key]);
        });

    private static void ReadExtreme(JsonElement? stored, Extreme extreme)
    {
        if (stored is not { } json)
            return;
        var examples = json.GetProperty("examples").EnumerateArray()
            .Select(text => text.GetString() ?? throw new FormatException());
        extreme.Add(Value(json), Count(json, "graphs"), examples);
    }

    private static JsonElement? Optional(JsonElement json, string name) =>
        json.GetProperty(name) is { ValueKind: not JsonValueKind.Null } value ? value : null;

    private static string Text(JsonElement json, string name) =>
        json.GetProperty(name).GetString() ?? throw new FormatException();

    private static long Count(JsonElement json, string name) =>
        json.GetProperty(name).GetInt64() is >= 0 and var count ? count : throw new FormatException();

    private static Fraction Value(JsonElement json)
    {
        var value = Fraction.Of(NumberParser.Parse(Text(json, "value")));
        return value.Numerator > 0 && value.Numerator <= value.Denominator ? value : throw new FormatException();
    }
}
