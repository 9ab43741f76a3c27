using System.Text;
using System.Text.Json;

namespace ExactCheeger.Input.Solutions;

/// <summary>JSON as other programs write it.</summary>
internal static class JsonText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Null unless the text is one JSON value, all of whose strings can be read.</summary>
    public static JsonElement? TryParse(string text)
    {
        try
        {
            // An escaped lone surrogate parses, and throws only when its string is read, so read all such strings now.
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            for (var scan = new Utf8JsonReader(bytes, Lenient); scan.Read();)
                _ = scan.ValueIsEscaped ? scan.GetString() : null;
            var reader = new Utf8JsonReader(bytes, Lenient);
            return JsonElement.ParseValue(ref reader);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>The comments of a text that <see cref="TryParse"/> takes.</summary>
    public static List<string> Comments(string text)
    {
        List<string> comments = [];
        var withComments = Lenient with { CommentHandling = JsonCommentHandling.Allow };
        for (var scan = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), withComments); scan.Read();)
        {
            if (scan.TokenType == JsonTokenType.Comment)
                comments.Add(scan.GetComment());
        }

        return comments;
    }

    /// <summary>The members of an object and of those within it, under paths such as <c>result.cost</c>.</summary>
    public static IEnumerable<(string Path, JsonElement Value)> Leaves(this JsonElement json) =>
        json.EnumerateObject().SelectMany(member => member.Value.ValueKind == JsonValueKind.Object
            ? member.Value.Leaves().Select(leaf => ($"{member.Name}.{leaf.Path}", leaf.Value))
            : [(member.Name, member.Value)]);

    /// <summary>The field of an object, in any letter case. Null when it is absent or null.</summary>
    public static JsonElement? Field(this JsonElement json, string name)
    {
        if (json.ValueKind != JsonValueKind.Object)
            return null;
        return json.EnumerateObject()
            .Where(field => field.Value.ValueKind != JsonValueKind.Null)
            .Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => (JsonElement?)field.Value)
            .FirstOrDefault();
    }

    /// <summary>A string's content, or anything else as it was typed, so that a number keeps all its digits.</summary>
    public static string AsTyped(this JsonElement json) =>
        json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText();
}
