using System.Text.Json;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using Rationals;

namespace ExactCheeger.Cli.Shell;

/// <summary>The shapes that every command's JSON shares.</summary>
internal static class JsonFields
{
    /// <summary>For a model the vertices are its variables, and the edges its pairs.</summary>
    public static void WriteGraph(this Utf8JsonWriter json, GraphInput input)
    {
        int vertices = input.Model?.VariableCount ?? input.Graph.VertexCount;
        int edges = input.Model?.PairCount ?? input.Graph.EdgeCount;
        string fingerprint = input.Model?.Fingerprint ?? input.Graph.Fingerprint;
        json.WriteGraph(input.Name, vertices, edges, fingerprint, input.Format, input.Warnings);
        if (input.Model is not { } model)
            return;
        json.WriteConvention(model.Convention);
        json.WriteString("objective", model.Convention.Objective);
    }

    /// <summary>A graph from a file has a format, and is followed by the warnings about that file.</summary>
    public static void WriteGraph(
        this Utf8JsonWriter json,
        string name,
        int vertices,
        int edges,
        string fingerprint,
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
        json.WriteString("fingerprint", fingerprint);
        if (format is not null)
            json.WriteStrings("warnings", warnings ?? []);
    }

    /// <summary>The exact number, and the nearest double that is finite, since JSON has no infinity.</summary>
    public static void WriteValueAndApprox(this Utf8JsonWriter json, Rational value)
    {
        json.WriteExact("value", value);
        json.WriteNumber("approx", Math.Clamp(value.ToDouble(), double.MinValue, double.MaxValue));
    }

    /// <summary>A cut, followed by <paramref name="moreFields"/> in the same object, or null where undefined.</summary>
    public static void WriteCut(this Utf8JsonWriter json, string name, TernaryCut? cut, Action? moreFields = null) =>
        json.WriteObject(name, cut, found =>
        {
            json.WriteValueAndApprox(found.Value);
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
