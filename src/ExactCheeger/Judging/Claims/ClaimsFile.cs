using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Judging.Claims;

internal sealed record CheckedClaim(long Line, GraphInput Graph, Claim Claim, Judgement Judgement);

/// <summary>
/// Judges every row of a claims file. A graph is read and solved once, and forgotten after its last row.
/// </summary>
internal sealed class ClaimsFile
{
    private const int MostColumnsNamed = 5;
    private static readonly string[] Columns = ["graph", "quantity", "value", "solution", "optimal"];

    private readonly string path;
    private readonly ClaimSettings settings;
    private readonly Dictionary<string, (GraphInput Input, ClaimChecker Checker)> graphs = [];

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

    private IEnumerable<CheckedClaim> Check(double seconds, Work work, Action<InputException> skipBadRow)
    {
        var rows = ClaimRows.Parse(TextFile.ReadAll(path, settings.Graphs), path);
        WarnOfIgnoredColumns(rows);
        var sources = rows.ConvertAll(row => row["graph"] is { } name ? Beside(name) ?? name : "");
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
        if (!graphs.TryGetValue(source, out var graph))
        {
            var input = GraphSource.Only(GraphSource.Open(source, settings.Graphs), source);
            graph = (input, ClaimChecker.For(input));
            graphs[source] = graph;
        }

        (string, string)? solution = row["solution"] is { } cell ? SolutionText(cell, graph.Input.Graph) : null;
        var claim = rowSettings.Read(graph.Input, place, row["value"], solution);
        var judgement = graph.Checker.Check(claim, work.Within(seconds));
        return new(row.Line, graph.Input with { Name = row["graph"]! }, claim, judgement);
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

    // Extra columns are allowed. But if a known column is absent too, it may be misnamed, as "cut" for "value", and
    // ignoring it would leave a weaker claim that is easier to confirm.
    private void WarnOfIgnoredColumns(List<ClaimRow> rows)
    {
        string[] names = [.. rows.SelectMany(row => row.Fields.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        string[] ignored = [.. names.Except([.. Columns, "schema"], StringComparer.OrdinalIgnoreCase)];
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
