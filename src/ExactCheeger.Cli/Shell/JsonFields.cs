using System.Text.Json;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>The shapes that every command's JSON shares.</summary>
internal static class JsonFields
{
    public static void WriteGraph(this Utf8JsonWriter json, GraphInput input) =>
        json.WriteGraph(input.Name, input.Graph.VertexCount, input.Graph.EdgeCount, input.Format, input.Warnings);

    /// <summary>A graph from a file has a format, and is followed by the warnings about that file.</summary>
    public static void WriteGraph(
        this Utf8JsonWriter json,
        string name,
        int vertices,
        int edges,
        string? format = null,
        IEnumerable<string>? warnings = null)
    {
        json.WriteStartObject("graph");
        json.WriteString("name", name);
        json.WriteNumber("vertices", vertices);
        json.WriteNumber("edges", edges);
        if (format is not null)
            json.WriteString("format", format);
        json.WriteEndObject();
        if (format is not null)
            json.WriteStrings("warnings", warnings ?? []);
    }

    /// <summary>A cut, followed by <paramref name="moreFields"/> in the same object, or null where undefined.</summary>
    public static void WriteCut(this Utf8JsonWriter json, string name, TernaryCut? cut, Action? moreFields = null) =>
        json.WriteObject(name, cut, found =>
        {
            json.WriteExact("value", found.Value);
            json.WriteNumber("approx", Math.Clamp(found.Value.ToDouble(), double.MinValue, double.MaxValue));
            json.WriteStrings("plus", found.Plus);
            json.WriteStrings("minus", found.Minus);
            moreFields?.Invoke();
        });

    public static void WriteInterval(this Utf8JsonWriter json, string name, Interval? interval) =>
        json.WriteObject(name, interval, ends =>
        {
            json.WriteExact("lower", ends.Lower);
            json.WriteExact("upper", ends.Upper);
        });
}
