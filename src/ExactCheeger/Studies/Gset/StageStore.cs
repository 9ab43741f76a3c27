using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Studies.Gset;

/// <summary>
/// The finished stages of <c>gset run</c>, one file each, in the format of docs/reference/gset.md. Every setting that a
/// stage depends on is in its file's name, so runs with other settings share a folder without replacing each other's
/// results.
/// </summary>
/// <param name="Folder">Where the files are.</param>
/// <param name="WriteWhole">Writes a text to a path, whole or not at all.</param>
/// <param name="Warn">Hears why a file is not used, or that another release saved it.</param>
internal sealed record StageStore(string Folder, Action<string, string> WriteWhole, Action<string> Warn)
{
    private const string Format = "exact-cheeger-gset-stage";
    private const int Version = 1;
    private const string SideLetters = "-0+";

    /// <summary>Another release may compute other values, so its results are used with a warning.</summary>
    public string ToolVersion { get; init; } = typeof(StageStore).Assembly.GetName().Version!.ToString(3);

    /// <summary>Whether to ignore what was saved before.</summary>
    public bool Restarts { get; init; }

    /// <summary>The saved stage with its cuts recounted, or null when it has to be computed.</summary>
    /// <exception cref="InputException">The file has a later format, and must not be replaced.</exception>
    public Stage? Load(GsetEntry entry, Graph graph, string stage)
    {
        string path = PathOf(entry, stage);
        if (Restarts || !File.Exists(path))
            return null;
        try
        {
            var file = JsonNode.Parse(File.ReadAllText(path))?.AsObject() ?? [];
            if ((string?)file["format"] == Format && (int?)file["version"] > Version)
            {
                throw new InputException(
                    path,
                    null,
                    "a later release saved this file. Give another --results folder, or --restart to replace it.");
            }

            if (!file.Remove("checksum", out var checksum) || (string?)checksum != Checksum(file))
                return Redo("is damaged");
            foreach (var (key, expected) in Header(entry, stage))
            {
                if (key != "release" && !JsonNode.DeepEquals(expected, file[key]))
                    return Redo($"was saved for another {key}");
            }

            string release = Text(file, "release");
            if (release != ToolVersion)
                Warn($"{path} holds the results of release {release}; --restart computes them with this one");
            return new(
                Fields(file, "cuts").ToDictionary(field => field.Key, field => ReadCut(graph, field.Value)),
                Fields(file, "intervals").ToDictionary(field => field.Key, field => ReadInterval(field.Value)),
                (bool?)file["converged"] == true);
        }
        catch (Exception error)
            when (error is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            return Redo("is damaged");
        }

        Stage? Redo(string reason)
        {
            Warn($"{path} {reason}, so it is computed again");
            return null;
        }
    }

    public void Save(GsetEntry entry, string stage, Stage result)
    {
        var file = Header(entry, stage);
        file["converged"] = result.Converged;
        file["cuts"] = Map(result.Cuts, cut => new()
        {
            ["quantity"] = cut.Quantity.Name(),
            ["value"] = cut.Value.ToText(),
            ["sides"] = string.Concat(cut.Vector.Select(side => SideLetters[side + 1])),
        });
        file["intervals"] = Map(result.Intervals, interval => new()
        {
            ["lower"] = interval.Lower.ToText(),
            ["upper"] = interval.Upper.ToText(),
        });
        file["checksum"] = Checksum(file);
        WriteWhole(PathOf(entry, stage), Compact(file) + "\n");
    }

    private static JsonObject Map<T>(IReadOnlyDictionary<string, T> items, Func<T, JsonObject> write) =>
        new(items.Select(item => KeyValuePair.Create(item.Key, (JsonNode?)write(item.Value))));

    private static JsonObject Fields(JsonObject file, string name) =>
        file[name]?.AsObject() ?? throw new FormatException();

    private static string Text(JsonNode? node, string name) => (string?)node?[name] ?? throw new FormatException();

    private static TernaryCut ReadCut(Graph graph, JsonNode? saved)
    {
        var quantity = Enum.GetValues<Quantity>().First(each => each.Name() == Text(saved, "quantity"));
        var sides = Text(saved, "sides").Select(letter => (sbyte)(SideLetters.IndexOf(letter) - 1));
        var cut = TernaryCut.Of(graph, quantity, [.. sides]);
        return cut.Value.ToText() == Text(saved, "value") ? cut : throw new FormatException();
    }

    private static Interval ReadInterval(JsonNode? saved) =>
        new(NumberParser.Parse(Text(saved, "lower")), NumberParser.Parse(Text(saved, "upper")));

    // A bound cannot be recounted as a cut can, so a changed digit must be noticed in another way.
    private static string Checksum(JsonObject file) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Compact(file))));

    private static string Compact(JsonObject file)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            file.WriteTo(json);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private JsonObject Header(GsetEntry entry, string stage) => new()
    {
        ["format"] = Format,
        ["version"] = Version,
        ["release"] = ToolVersion,
        ["graph"] = entry.Name,
        ["fingerprint"] = entry.Fingerprint,
        ["stage"] = stage,
    };

    private string PathOf(GsetEntry entry, string stage) => Path.Combine(Folder, $"{entry.Name}.{stage}.json");
}
