using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;

namespace ExactCheeger.Tests.Input;

/// <summary>A file that was read, with its warnings. In the text of a test, <c>¶</c> is a line break.</summary>
internal sealed record Reading(GraphInput Input, List<string> Warnings)
{
    /// <summary>Such as <c>a b c: a-b b-c=1/2</c>: the labels, then the edges with any weight but 1.</summary>
    public string Graph => Input.Model?.ToString() ?? Describe(Input.Graph);

    public static string Describe(Graph graph)
    {
        var edges =
            from edge in graph.Edges
            let weight = edge.Weight == 1 ? "" : "=" + edge.Weight.ToText()
            select $" {graph.Labels[edge.U]}-{graph.Labels[edge.V]}{weight}";
        return string.Join(' ', graph.Labels) + ":" + string.Concat(edges);
    }

    /// <summary>The options are words such as <c>sum</c> and <c>format=Gset</c>, or a file name.</summary>
    public static Reading Of(string text, string options = "") =>
        Of(Encoding.UTF8.GetBytes(text.Replace('¶', '\n')), options);

    public static Reading Of(byte[] bytes, string options = "") => Of(new MemoryStream(bytes), options);

    public static Reading Of(Stream stream, string options = "")
    {
        List<string> warnings = [];
        var settings = new ReadSettings { Warn = warnings.Add, Models = new() };
        string name = "file";
        foreach (string option in options.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var changed = option.Split('=') switch
            {
                ["sum"] or ["duplicates", "sum"] => settings with { SumDuplicates = true },
                ["unweighted"] => settings with { Unweighted = true, WeightName = null },
                ["ignore-counts"] => settings with { IgnoreCounts = true },
                ["header", var answer] => settings with { HasHeader = answer == "yes" },
                ["weight", var column] => settings with { WeightName = column },
                ["format", var format] => settings with { Format = FormatCalled(format) },
                ["model", "graph"] => settings with { Models = new() { IsGraph = true } },
                ["model", var kind] => Saying(settings.Models! with { Kind = Enum.Parse<ModelKind>(kind, true) }),
                ["sense", var sense] => Saying(settings.Models! with { Sense = Enum.Parse<Sense>(sense, true) }),
                ["linear", var field] => Saying(settings.Models! with { LinearName = field }),
                ["offset", var offset] => Saying(settings.Models! with { Offset = NumberParser.Parse(offset) }),
                ["pairs", var pairs] => Saying(settings.Models! with { PairsTwice = pairs == "twice" }),
                _ => null,
            };
            if (changed is null)
                name = option;
            else
                settings = changed;
        }

        return new(GraphSource.Only(GraphSource.Open(stream, name, settings), name), warnings);

        ReadSettings Saying(ModelSettings models) => settings with { Models = models };
    }

    /// <summary>The graph, and one warning for each of the fragments, which <c>|</c> separates.</summary>
    public static void Gives(string text, string options, string graph, string warnings)
    {
        var reading = Of(text, options);
        Assert.Equal(graph, reading.Graph);
        string[] expected = warnings.Split('|', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(expected.Length == reading.Warnings.Count, "Warnings: " + string.Join('\n', reading.Warnings));
        foreach (var (fragment, warning) in expected.Zip(reading.Warnings))
            Assert.Contains(fragment, warning, StringComparison.Ordinal);
        reading.Warnings.ForEach(warning => FollowAdvice(text, options, warning));
    }

    public static void IsRefused(string text, string options, string fragments) =>
        FollowAdvice(text, options, IsRefused(() => Of(text, options), fragments));

    /// <summary>Each run of options that the message suggests, spelt as these tests spell options.</summary>
    public static IEnumerable<string> AdviceIn(string message)
    {
        const string Option =
            @"--(ignore-counts|unweighted|(format|header|duplicates|weight|model|sense|pairs) (?!is |a|says )\w+)";
        return Regex.Matches(message, $"{Option}( {Option})*")
            .Select(match => match.Value.Replace(" --", "\n").Replace(' ', '=').Replace('\n', ' ')[2..]);
    }

    /// <summary>Every option that a message suggests must give a graph.</summary>
    public static void FollowAdvice(string text, string options, string message)
    {
        foreach (string advice in AdviceIn(message))
        {
            var error = Record.Exception(() => Of(text, $"{options} {advice}"));
            Assert.True(error is null, $"{message}\nWith {advice}: {error?.Message}");
        }
    }

    /// <summary>Returns the message.</summary>
    public static string IsRefused(Func<object> read, string fragments)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(fragments.Split('|'), fragment => Assert.Contains(fragment, message, StringComparison.Ordinal));
        return message;
    }

    private static GraphFormat FormatCalled(string name) =>
        Array.Find(FileFormat.All, format => format.Names.Contains(name))?.Id ?? Enum.Parse<GraphFormat>(name);
}
