using System.Text.Json;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Core.Writing;

/// <summary>Fields that take <see cref="Utf8JsonWriter"/> more than one call.</summary>
internal static class JsonWriting
{
    /// <summary>A string in lowest terms, or null where undefined.</summary>
    public static void WriteExact(this Utf8JsonWriter json, string name, Rational? value) =>
        json.WriteString(name, value?.ToText());

    /// <summary>An object with the fields of <paramref name="source"/>, or null without one.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? source, Action<T> writeFields)
        where T : class
    {
        if (source is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields(source);
        json.WriteEndObject();
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeValue)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            writeValue(item);
        json.WriteEndArray();
    }

    /// <summary>A list with one object an item.</summary>
    public static void WriteObjects<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.WriteList(name, values, json.WriteStringValue);
}
