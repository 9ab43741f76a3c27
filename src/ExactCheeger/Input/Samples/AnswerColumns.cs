using System.Text.RegularExpressions;
using ExactCheeger.Input.Solutions;

namespace ExactCheeger.Input.Samples;

/// <summary>
/// What each column of a table of samples holds, by its name: the whole solution or one variable, the value, the
/// count, or something else. The members of a line of JSON are read as such a row too.
/// </summary>
internal sealed partial class AnswerColumns
{
    private readonly AnswerParser parser;
    private readonly int solution, value, count;
    private readonly int[] variables;
    private readonly List<int> others;
    private readonly sbyte[] entries;
    private readonly bool isEnergy;
    private readonly long headerLine;
    private int[]? order;

    public AnswerColumns(string[] names, long line, AnswerParser parser)
    {
        this.parser = parser;
        Names = names;
        headerLine = line;
        var all = Enumerable.Range(0, names.Length);
        variables = [.. all.Where(column => IsVariable(names[column]))];
        int[] rest = [.. all.Except(variables)];
        solution = rest.FirstOrDefault(column => SolutionName().IsMatch(names[column]), -1);
        count = rest.FirstOrDefault(column => CountName().IsMatch(names[column]), -1);

        // A model's value is its energy, and a graph's is its cut.
        value = rest.Where(column => IsValue(names[column]))
            .OrderBy(column => IsEnergy(names[column]) == (parser.Settings.Model is null))
            .FirstOrDefault(-1);
        isEnergy = value >= 0 && IsEnergy(names[value]);
        if (solution >= 0)
            variables = [];
        entries = new sbyte[variables.Length];

        // A first column without a name is pandas' index.
        others = [.. all.Except([.. variables, solution, value, count, names is ["", ..] ? 0 : -1])];
    }

    /// <summary>The text of one cell of the current row.</summary>
    public delegate ReadOnlySpan<char> Cell(int column);

    public string[] Names { get; }

    public bool HasValueOrCount => value >= 0 || count >= 0;

    /// <summary>Whether the names head samples. A row of bits does not, though 0 and 1 are vertices.</summary>
    public bool IsHeader => solution >= 0
        || (variables.Length > 0 && HasValueOrCount)
        || (variables.Length == parser.Vertices.Count && AreDistinctNames());

    public Answer Read(Cell cell, long line)
    {
        var answer = solution >= 0 ? parser.Read(cell(solution), line) : ReadVariables(cell, line);
        if (count >= 0)
            answer = answer with { Count = parser.ReadCount(cell(count), line) };
        if (value >= 0 && !cell(value).IsEmpty)
            answer = answer with { Value = cell(value).ToString(), IsEnergy = isEnergy };

        // One number is enough to name its column.
        for (int i = others.Count - 1; i >= 0; i--)
        {
            if (UnusedNumbers.AreIn(cell(others[i])))
            {
                parser.Unused.AddNamed(line, Names[others[i]], cell(others[i]).ToString());
                others.RemoveAt(i);
            }
        }

        return answer;
    }

    private static bool IsEnergy(string name) => StatedValue.NamesAnEnergy(name) || StatedValue.NamesACost(name);

    [GeneratedRegex(
        "^(sample|solution|bit[ _-]?string|bits|state|spins|assignment|partition|x)$", RegexOptions.IgnoreCase)]
    private static partial Regex SolutionName();

    [GeneratedRegex("^((num[ _]?)?occurrences|counts?|shots|frequency|multiplicity)$", RegexOptions.IgnoreCase)]
    private static partial Regex CountName();

    private bool IsValue(string name) =>
        StatedValue.NamesAnEnergy(name) || StatedValue.OfField(name, "0", parser.Settings) is not null;

    private bool IsVariable(string name) =>
        parser.Vertices.MayBeVertex(name) || SolverLogs.Indexed(name, parser.Vertices) is not null;

    // Sides may be written as 1 and 2, so only three different numbers, or a name, cannot be a sample.
    private bool AreDistinctNames() => parser.Settings.Format == SolutionFormat.Auto
        && variables.DistinctBy(column => Names[column]).Count() == variables.Length
        && (variables.Length > 2 || Array.Exists(variables, column => VertexFinder.AsNumber(Names[column]) is null));

    private Answer ReadVariables(Cell cell, long line)
    {
        order ??= parser.OrderOf(variables.Select(column => Names[column]), headerLine);
        for (int i = 0; i < variables.Length; i++)
            entries[i] = AnswerParser.Entry(cell(variables[i]));
        return parser.TryPlace(entries, order, line) ?? parser.Read(order.Select(Spelt), line);

        string Spelt(int place) => cell(variables[place]) is { IsEmpty: false } text
            ? text.ToString().Replace(',', '.')
            : throw parser.Origin.Error(line, $"the column {Origin.Quote(Names[variables[place]])} is empty");
    }
}
