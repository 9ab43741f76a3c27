using System.Text.Json;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Text;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input.Solutions;

/// <summary>
/// Reads a solution as solvers write it. Every layout is tried; if two give different results, the solution is refused
/// as ambiguous.
/// </summary>
internal sealed class SolutionReader
{
    private readonly Graph graph;
    private readonly string source;
    private readonly SolutionSettings settings;
    private readonly VertexFinder vertices;
    private readonly SolutionLayouts layouts;
    private readonly SolutionMeanings meanings;
    private readonly UnusedNumbers others = new();

    private SolutionReader(Graph graph, string source, SolutionSettings settings)
    {
        this.graph = graph;
        this.source = source;
        this.settings = settings;
        vertices = new(graph, settings.Base);
        layouts = new(graph, vertices, settings);
        meanings = new(settings);
    }

    /// <summary>A vector of any rationals from a file, or from standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">The file has no reading, or two.</exception>
    public static Rational[] ReadVector(string path, Graph graph, ReadSettings settings) =>
        Parse(TextFile.ReadAll(path, settings), path, graph, new(null) { Warn = settings.Warn }).Entries;

    /// <summary>The solution in a text, which errors call <paramref name="source"/>.</summary>
    /// <exception cref="InputException">The text has no reading, or two with different results.</exception>
    public static Solution Parse(string text, string source, Graph graph, SolutionSettings settings)
    {
        if (settings.Model is { } model)
            (graph, text) = (ModelSolutions.Variables(model), ModelSolutions.InPlainWords(text, model));
        var reader = new SolutionReader(graph, source, settings);
        return reader.Read(text) with { OtherNumbers = reader.others };
    }

    private static Word[] Items(JsonElement list) =>
        [.. list.EnumerateArray().Select(item => new Word(item.AsTyped(), null))];

    private Solution Read(string text)
    {
        if (!text.AsSpan().TrimStart().StartsWith('{'))
            return ScipSolution.TryRead(text, source, vertices) is { } scip ? ReadScip(scip) : ReadWords(text);
        if (JsonText.TryParse(text) is { } json)
        {
            JsonText.Comments(text).ForEach(comment => others.AddText(null, comment));
            return ReadJson(json);
        }

        if (text.Trim().Split('\n', 2) is [var first, _] && JsonText.TryParse(first)?.Field("schema") is not null)
            throw Error("this holds the results for several graphs; judge them with --claims");
        return ReadWords(text);
    }

    private Solution ReadScip(ScipSolution scip)
    {
        scip.Rest.ForEach(line => others.AddText(line.Line, line.Text));
        var values = scip.Rest
            .Select(line => line.Text.Split(':', 2, StringSplitOptions.TrimEntries))
            .Select(parts => parts is [var caption, var text] ? StatedValue.OfCaption(caption, text, settings) : null);
        var solution = Choose([layouts.Pairs(scip.Pairs, omitsZeros: true)]);
        return solution with { StatedValues = [.. values.OfType<StatedValue>()] };
    }

    private Solution ReadJson(JsonElement json)
    {
        bool isOurs = SolutionJson.IsOurs(json);
        var whole = json;
        if (settings.Model is not null && json.Field("optimum") is { ValueKind: JsonValueKind.Object } optimum)
            json = optimum;
        var found = SolutionJson.Of(json, settings.Quantity, settings.Model is not null);
        bool isCut = SolutionJson.IsCut(found.Body);

        // Two lists that hold every vertex between them are the sides, whatever they are called.
        var lists = json.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array).ToArray();
        bool areSides = lists.Length == 2 && lists.Sum(list => list.Value.GetArrayLength()) == vertices.Count;
        if (found.Body is null && areSides)
        {
            others.AddJson(null, "", whole, lists[0].Value, lists[1].Value);
            return WithClaims(json, found, Choose([layouts.Sides(Items(lists[0].Value), Items(lists[1].Value))]));
        }

        // An object whose keys are all vertices gives their sides, even if one of them is called "x" or "value".
        if (!isCut && json.EnumerateObject().All(field => vertices.MayBeVertex(field.Name)))
            return ReadWords(json.GetRawText());
        if (found.Body is not { } body)
        {
            string[] held = [.. SolutionJson.QuantitiesIn(json).Select(quantity => quantity.Name())];
            if (held.Length == 0)
            {
                throw Error("the JSON has no \"solution\", no \"plus\" and \"minus\", "
                    + "and is no map from vertices to sides");
            }

            throw Error($"this holds a cut for {string.Join(" and ", held)}, "
                + $"but none for {settings.Quantity?.Name()}; add --quantity {held[0]}");
        }

        // Our own results hold many numbers, and we know that none of the others is this solution's value.
        if (!isOurs)
            others.AddJson(null, "", whole, isCut ? [body.Field("plus"), body.Field("minus")] : [body]);
        var solution = isCut
            ? Choose([layouts.Sides(Listed(body, "plus")!, Listed(body, "minus"))], namesSides: true)
            : Read(body.AsTyped());
        return WithClaims(json, found, solution);
    }

    // Adds what the object claims about its solution.
    private Solution WithClaims(JsonElement json, SolutionJson found, Solution solution)
    {
        // In a map from vertices to sides, a vertex may be called "cost".
        var named = json.Leaves()
            .Where(leaf => !SolutionJson.IsOurs(json) && !vertices.IsName(leaf.Path.Split('.')[^1]))
            .Select(leaf => StatedValue.OfField(leaf.Path, leaf.Value.AsTyped(), settings))
            .OfType<StatedValue>();
        solution = solution with
        {
            StatedValues = found.Value is { } value
                ? [new(value) { IsCertain = true }]
                : [.. solution.StatedValues, .. named],
            IsStatedOptimal = json.Field("optimal") is { } optimal && TruthWords.Parse(optimal.AsTyped()) == true,
        };
        if (found is not { FoundFor: { } other, Value: null } || settings.Quantity is not { } asked)
            return solution;
        string remark = $"this cut was found for {other.Name()}, not {asked.Name()}";
        if (Witnesses.Recount(graph, asked, solution.Signs()) is null)
            throw Error($"{remark}; add --quantity {other.Name()}");
        return solution with
        {
            ValuePassedOver = $"{remark}, so its value is not checked; --quantity {other.Name()} checks it",
        };
    }

    private Word[]? Listed(JsonElement cut, string side) => cut.Field(side) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => Items(list),
        _ => throw Error($"\"{side}\" is no list of vertices"),
    };

    private Solution ReadWords(string text)
    {
        // A comma may be a decimal mark or a separator, so both are tried. With semicolons the first is likelier.
        bool hasComma = text.Contains(',');
        bool hasSemicolon = text.Contains(';');
        var words = new SolutionWords(text, vertices, settings, decimalComma: hasComma && hasSemicolon);
        bool isEmpty = words.Words.Count == 0 && words.Groups.Count == 0;
        if (isEmpty && graph.VertexCount > 0 && settings.Format != SolutionFormat.Set)
            throw Error("there is no solution in it; for a side without vertices, write []");
        var candidates = layouts.Candidates(words);
        if (hasComma)
        {
            var other = new SolutionWords(text, vertices, settings, decimalComma: !hasSemicolon);
            if (other.Words.Count != words.Words.Count)
                candidates.AddRange(layouts.Candidates(other));
        }

        if (meanings.Of(candidates).Count == 0 && WithValueMarked(text, words) is { } marked)
            return ReadWords(marked);
        var solution = Choose(candidates);
        foreach (var title in words.Titles.Take(1))
            settings.Warn($"{source}:{title.Line}: {Quote(title.Text)} is passed over as a heading");
        if (solution.Format == SolutionFormat.Set && words.Groups.Count == 0)
            DoubtStartOfSet(words);
        foreach (var passed in words.PassedOver.Concat(words.Titles.Skip(1)))
            others.AddText(passed.Line, passed.Text);
        foreach (var (column, cell) in words.OtherCells)
            others.AddNamed(cell.Line, column, cell.Text);
        return solution with { StatedValues = words.Values };
    }

    // With a vertex more or less a set is still a set, so nothing else would reveal a misread first line.
    private void DoubtStartOfSet(SolutionWords words)
    {
        bool isColumn = words.Rows.Count == words.Words.Count;
        if (!isColumn && words[words.Rows[0]] is [var first] && VertexFinder.AsNumber(first.Text) is not null)
            settings.Warn($"{source}:{first.Line}: {Quote(first.Text)} is read as a vertex, not as a count or a value");
    }

    // A number on a line of its own, before or after an entry for every vertex, is the value. Returns the text with a
    // caption on that line, or null if there is no such line.
    private string? WithValueMarked(string text, SolutionWords words)
    {
        if (words.Rows.Count < 2 || words.Values.Exists(value => value.IsCertain))
            return null;
        bool isOneColumn = words.Rows.Count == words.Words.Count && words.Rows.Count > 2;
        foreach (var row in new[] { words.Rows[0], words.Rows[^1] })
        {
            if (words[row] is not [var word] || !NumberParser.TryParse(word.Text, out var number, out _))
                continue;

            // In a column, a small number may be one entry too many.
            if (isOneColumn && (settings.Quantity is null || Exact.Abs(number) <= 2))
                continue;
            string[] lines = text.ReplaceLineEndings("\n").Split('\n');
            lines[word.Line!.Value - 1] = $"# value = {word.Text}";
            string marked = string.Join('\n', lines);
            var rest = meanings.Of(layouts.Candidates(new(marked, vertices, settings, decimalComma: false)))
                .Find(reading => reading.Layout.Format is SolutionFormat.Vector or SolutionFormat.Pairs);

            // The number of vertices is more likely a count, unless the cut has that value.
            if (rest is not null && (number != vertices.Count || Recount(rest) == number))
                return marked;
        }

        return null;
    }

    private Solution Choose(List<Layout> candidates, bool namesSides = false)
    {
        var readings = meanings.Of(candidates);
        if (readings.Count == 0)
        {
            var likeliest = candidates.Find(layout => layout.Numbers is not null) ?? candidates[0];
            string problem = likeliest.Numbers is null ? likeliest.Problem! : WhyNoSides(likeliest.Numbers);
            throw Error(problem, likeliest.Line);
        }

        var first = readings[0];
        if (readings.Skip(1).FirstOrDefault(other => Outcome(other) != Outcome(first)) is { } rival)
            throw Error(WhyAmbiguous(first, rival));
        if (settings is { Model: not null, Format: SolutionFormat.Auto } && !namesSides)
            RequireOrderOfSides(first);
        if (settings.IsRightToLeft && !first.Layout.Format.IsPositional())
            throw Error($"this is read as {first.Layout.Format.Description()}, so leave out --bit-order");
        if (first.Layout.Warning is { } warning)
            settings.Warn($"{source}: {warning}");
        return new(first.Entries, first.Layout.Format);
    }

    // A cut is the same with its sides swapped, and an assignment is not.
    private void RequireOrderOfSides(Meaning reading)
    {
        var swapped = reading with { Entries = Array.ConvertAll(reading.Entries, entry => -entry) };
        if (reading.Layout.Format == SolutionFormat.Sides && Outcome(swapped) != Outcome(reading))
        {
            throw Error("the two lists do not say which holds the variables at 1; "
                + "if the first does, add --solution-format sides");
        }
    }

    private string WhyAmbiguous(Meaning first, Meaning rival)
    {
        var (one, other) = (first.Layout.Format, rival.Layout.Format);
        if (one != other)
        {
            return $"this can be read as {one.Description()}, which gives {Shown(first)},"
                + $" or as {other.Description()}, which gives {Shown(rival)}."
                + $" Add --solution-format {one.Name()} or --solution-format {other.Name()}";
        }

        if (first.Layout == rival.Layout)
        {
            return $"0 can mean the minus side, which gives {Shown(first)},"
                + $" or neither side, which gives {Shown(rival)}."
                + " Add --solution-zero minus or --solution-zero neither";
        }

        return "its commas can be separators or decimal points; write spaces between the entries, and decimal points";
    }

    private string WhyNoSides(Rational[] numbers)
    {
        int odd = Array.FindIndex(numbers, number => !number.IsZero && Exact.Abs(number) != 1);
        if (settings.Model is not null)
        {
            return $"variable {Quote(graph.Labels[odd])} is {Number(numbers[odd])}, which is neither a bit nor a spin;"
                + " round a relaxed solution first, or allow for floating-point error with --tolerance";
        }

        return $"vertex {Quote(graph.Labels[odd])} has the entry {Number(numbers[odd])}, which is no side."
            + " Sides are 1 and -1 (with 0 for neither), 0 and 1, or 1 and 2; round a relaxed solution first,"
            + " or allow for floating-point error with --tolerance";
    }

    // Two readings with the same outcome need not be told apart.
    private string Outcome(Meaning reading)
    {
        if (settings.Quantity is not { } quantity)
            return string.Join(' ', reading.Entries.Select(Exact.ToText));
        string name = settings.Model is null ? quantity.Name() : "the objective";
        return Recount(reading) is { } value ? $"{name} {value.ToText()}" : "no valid cut";
    }

    private Rational? Recount(Meaning reading) =>
        Witnesses.ValueOf(graph, settings, new Solution(reading.Entries).Signs());

    private string Shown(Meaning reading) => settings.Quantity is null ? Quote(Outcome(reading)) : Outcome(reading);

    private InputException Error(string cause, long? line = null) => new(source, line, cause);
}
