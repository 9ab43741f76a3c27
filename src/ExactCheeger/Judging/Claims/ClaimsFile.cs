using System.Text.RegularExpressions;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Judging.Claims;

internal sealed record CheckedClaim(long Line, GraphInput Graph, Claim Claim, Judgement Judgement);

/// <summary>
/// Judges every row of a claims file. A graph is read and solved once, and forgotten after its last row.
/// </summary>
internal sealed partial class ClaimsFile
{
    private const int MostColumnsNamed = 5;
    private static readonly string[] Columns = ["graph", "quantity", "value", "solution", "optimal"];

    private readonly string path;
    private readonly ClaimSettings settings;
    private readonly UnusedNumbers unused = new();
    private readonly Dictionary<string, Dictionary<ModelSettings, (GraphInput, ClaimChecker)>> graphs = [];

    private ClaimsFile(string path, ClaimSettings settings)
    {
        this.path = path;
        this.settings = settings;
    }

    /// <summary>The verdicts in the order of the rows, until the work is stopped.</summary>
    /// <param name="path">The file, or <c>-</c>.</param>
    /// <param name="settings">The defaults for fields that a row leaves out.</param>
    /// <param name="seconds">The time for each row.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="skipBadRow">Takes the error of a row that cannot be read.</param>
    /// <exception cref="InputException">The file as a whole cannot be read.</exception>
    public static IEnumerable<CheckedClaim> Check(
        string path, ClaimSettings settings, double seconds, Work work, Action<InputException> skipBadRow) =>
        new ClaimsFile(path, settings).Check(seconds, work, skipBadRow);

    // The columns that no option stands for.
    private static IEnumerable<(string Name, string Text)> OtherColumns(ClaimRow row)
    {
        // Our own file of witnesses has a schema, and its upper ends are no claims.
        string[] ours = row["schema"] is null ? ["schema"] : ["schema", "upper"];
        string[] known = [.. Columns, .. ours, .. ModelColumns.AreIn(row) ? ModelColumns.Names : []];
        return row.Fields.Keys.Except(known, StringComparer.OrdinalIgnoreCase).Select(name => (name, row[name]!));
    }

    [GeneratedRegex(@"^(.+)(#\d+)$")]
    private static partial Regex NumberedProblem();

    private IEnumerable<CheckedClaim> Check(double seconds, Work work, Action<InputException> skipBadRow)
    {
        var rows = ClaimRows.Parse(TextFile.ReadAll(path, settings.Graphs), path);
        WarnOfIgnoredColumns(rows);
        var sources = rows.ConvertAll(row => row["graph"] is { } name ? GraphBeside(name) : "");
        var lastUse = sources.Index()
            .GroupBy(pair => pair.Item, pair => pair.Index)
            .ToDictionary(uses => uses.Key, uses => uses.Last());
        for (int i = 0; i < rows.Count && !work.IsStopped; i++)
        {
            work.Progress?.Invoke($"check: claim {i + 1} of {rows.Count}");
            CheckedClaim? result = null;
            try
            {
                result = Check(rows[i], sources[i], seconds, work);
            }
            catch (InputException error)
            {
                var place = new Place(path, rows[i].Line);
                bool namesPlace = error.Message.StartsWith($"{place}:", StringComparison.Ordinal);
                skipBadRow(namesPlace ? error : place.Error(error.Message));
            }

            if (lastUse[sources[i]] == i)
                graphs.Remove(sources[i]);
            if (result is not null)
                yield return result;
        }

        unused.Warn(new(path, settings.Graphs), $"{ClaimSettings.UncheckedValue}; call its column 'value'");
    }

    private CheckedClaim Check(ClaimRow row, string source, double seconds, Work work)
    {
        var place = new Place(path, row.Line);
        if (row.Problem is not null || source is "" or "-")
            throw place.Error(row.Problem ?? "the claim names no graph file or graph name");
        var rowSettings = settings with
        {
            Subject = SubjectOf(row["quantity"], place),
            IsOptimal = Truth(row["optimal"], place) ?? settings.IsOptimal,
        };
        var (input, checker) = Open(source, row, place);
        (string, string)? solution = row["solution"] is { } cell ? SolutionText(cell, input.Graph) : null;
        Judgement? judgement = null;
        Claim? claim = null;
        try
        {
            claim = rowSettings.Read(input, place, row["value"], solution, OtherColumns(row));
            judgement = checker.Check(claim, work.Within(seconds));
            return new(row.Line, input with { Name = row["graph"]! }, claim, judgement);
        }
        finally
        {
            // A row without a claim may have its value among these.
            var left = new UnusedNumbers();
            foreach (var (name, text) in OtherColumns(row))
                left.AddNamed(null, name, text);
            unused.AddAll(left, row.Line, number => number == claim?.Value?.Value || number == judgement?.Actual);
        }
    }

    private (GraphInput Input, ClaimChecker Checker) Open(string source, ClaimRow row, Place place)
    {
        var usual = settings.Graphs.Models ?? new();
        var asked = ModelColumns.AreIn(row) ? ModelColumns.Read(row, usual, place) : usual;
        var readings = graphs[source] = graphs.GetValueOrDefault(source) ?? [];

        // "max" and an offset of 0 are true of a graph too, so alone they do not ask for a model.
        bool fitsGraph = asked is { Kind: null, IsGraph: false, PairsTwice: null, Sense: not Sense.Min }
            && asked.Offset?.IsZero != false;
        return fitsGraph && ReadAs(usual) is ({ Model: null }, _) graph ? graph : ReadAs(asked);

        (GraphInput, ClaimChecker) ReadAs(ModelSettings models)
        {
            if (readings.TryGetValue(models, out var known))
                return known;
            var input = GraphSource.Only(GraphSource.Open(source, settings.Graphs with { Models = models }), source);
            return readings[models] = (input, ClaimChecker.For(input));
        }
    }

    // FILE#2 is the second problem of a file.
    private string GraphBeside(string name)
    {
        var parts = NumberedProblem().Match(name).Groups;
        return Beside(name) ?? (Beside(parts[1].Value) is { } file ? file + parts[2].Value : name);
    }

    // The cell names a file, or holds the solution itself.
    private (string Text, string Source) SolutionText(string cell, Graph graph)
    {
        if (Beside(cell) is { } file)
            return (TextFile.ReadAll(file, settings.Graphs), cell);
        string extension = Path.GetExtension(cell);
        bool looksLikeFile = extension.Length is > 1 and < 7 && extension[1..].All(char.IsAsciiLetter);
        if (looksLikeFile && !graph.Labels.Contains(cell))
            throw new InputException(cell, null, "no such file beside the claims file");
        return (cell, "solution");
    }

    // Null unless the text is the path of a file, relative to the claims file.
    private string? Beside(string text)
    {
        string candidate = Path.Combine(path == "-" ? "" : Path.GetDirectoryName(path) ?? "", text);
        return File.Exists(candidate) ? Path.GetFullPath(candidate) : null;
    }

    private Subject SubjectOf(string? name, Place place)
    {
        if (name is null)
            return settings.Subject;
        if (Subject.All.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        string known = string.Join(", ", Subject.All.Select(subject => subject.Name));
        throw place.Error($"the quantity is one of {known}, not {Phrases.Quote(name)}");
    }

    private static bool? Truth(string? word, Place place) => word is null
        ? null
        : TruthWords.Parse(word) ?? throw place.Error($"optimal is true or false, not {Phrases.Quote(word)}");

    // Extra columns are allowed. But if a known column is absent too, it may be misnamed, as "file" for "solution", and
    // ignoring it would leave a weaker claim that is easier to confirm. Columns of numbers have a warning of their own.
    private void WarnOfIgnoredColumns(List<ClaimRow> rows)
    {
        var names = rows.SelectMany(row => row.Fields.Keys);
        string[] ignored = [.. rows.SelectMany(OtherColumns)
            .GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .Where(cells => !cells.Any(cell => UnusedNumbers.AreIn(cell.Text)))
            .Select(cells => cells.Key)];
        string[] absent = [.. Columns.Except(names, StringComparer.OrdinalIgnoreCase)];
        if (ignored.Length > 0 && absent.Length > 0)
        {
            string named = string.Join(", ", ignored.Take(MostColumnsNamed).Select(Phrases.Quote));
            string more = ignored.Length > MostColumnsNamed ? " and more" : "";
            string missing = string.Join(" or ", absent.Select(Phrases.Quote));
            settings.Graphs.Warn($"{path}: ignoring {named}{more}; no row has {missing}");
        }
    }
}
