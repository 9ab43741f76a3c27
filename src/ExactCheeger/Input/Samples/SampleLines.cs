using System.Text.Json;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Samples;

/// <summary>One answer a line: a solution, a row of a table with a header, or a JSON object.</summary>
internal sealed class SampleLines(AnswerParser parser)
{
    private const string Separators = ",;\t ";

    private readonly Fields fields = new();
    private AnswerColumns? members;
    private char separator;
    private bool hasAnswers;

    /// <summary>The header of the table, once it has been read.</summary>
    public AnswerColumns? Columns { get; private set; }

    /// <summary>The answer on the next line of the file, or null if that holds none.</summary>
    public Answer? Read(ReadOnlySpan<char> text, long line)
    {
        bool isEmptySet = parser.Settings.Format == SolutionFormat.Set && text.Contains('[');
        if (AnswerParser.IsBlank(text) && !isEmptySet)
            return null;
        if (text.TrimStart() is ['#' or '%', ..] or ['/', '/', ..])
        {
            parser.Unused.AddText(line, text.ToString());
            return null;
        }

        if (Columns is not null)
            return ReadRow(Columns, text, line);
        bool isObject = text.TrimStart() is ['{', ..];
        if (!hasAnswers && !isObject && FindHeader(text.ToString(), line))
            return null;
        bool isFirst = !hasAnswers;
        hasAnswers = true;
        if (isObject && TryMembers(text.ToString(), line) is { } answer)
            return answer;
        try
        {
            return parser.Read(text, line);
        }
        catch (InputException) when (isFirst && char.IsLetter(text.TrimStart()[0]))
        {
            throw parser.Origin.Error(line, $"{Origin.Quote(text)} is neither a sample nor a header such as "
                + "solution,count,energy; put # before a title");
        }
        catch (InputException error) when (!isObject)
        {
            throw new InputException(
                error, ". Each line is one sample; counts and values need a header, such as solution,count,energy");
        }
    }

    private bool FindHeader(string text, long line)
    {
        foreach (char mark in Separators)
        {
            if (Csv.Split(text, mark) is { } names
                && new AnswerColumns([.. names], line, parser) is { IsHeader: true } found)
            {
                (Columns, separator) = (found, mark);
                return true;
            }
        }

        return false;
    }

    private Answer ReadRow(AnswerColumns columns, ReadOnlySpan<char> text, long line)
    {
        if (!fields.Split(text, separator))
            throw parser.Origin.Error(line, "a quote is not closed");
        if (fields.Count != columns.Names.Length)
            throw parser.Origin.Error(line, $"the row has {fields.Count} fields and the header {columns.Names.Length}");
        var answer = columns.Read(column => fields[column], line);

        // Between semicolons, a comma is a decimal point.
        return separator == ';' ? answer with { Value = answer.Value?.Replace(',', '.') } : answer;
    }

    private Answer? TryMembers(string text, long line)
    {
        if (JsonText.TryParse(text) is not { ValueKind: JsonValueKind.Object } json)
            return null;
        var given = json.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null).ToArray();
        string[] names = Array.ConvertAll(given, member => member.Name);
        if (members?.Names.SequenceEqual(names) != true)
            members = new(names, line, parser);
        return members.IsHeader ? members.Read(column => given[column].Value.AsTyped(), line) : null;
    }
}
