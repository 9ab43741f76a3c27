namespace ExactCheeger.Input.Building;

/// <summary>
/// Accepts decimal commas in weights, and refuses a number such as 1,234 or 1.234 where its mark may group thousands.
/// </summary>
internal sealed class DecimalMarks(Origin origin)
{
    private bool hasComma;
    private (long Line, string Text)? doubtfulPoint;

    public ReadOnlySpan<char> WithPoint(ReadOnlySpan<char> number, long line, char separator)
    {
        int mark = number.IndexOfAny('.', ',');
        if (mark < 0)
            return number;
        bool isComma = number[mark] == ',';
        bool mayGroup = MayGroupThousands(number, mark);

        // Spreadsheets separate fields by semicolons exactly when the comma is their decimal mark.
        if (isComma && mayGroup && !hasComma && separator != ';')
            throw Doubt(line, number);
        if (!isComma && mayGroup)
            doubtfulPoint ??= (line, number.ToString());
        hasComma |= isComma;
        if (hasComma && doubtfulPoint is var (pointLine, text))
            throw Doubt(pointLine, text);
        return isComma ? number.ToString().Replace(',', '.') : number;
    }

    // One to three characters without a leading zero, the mark, and then exactly three digits.
    private static bool MayGroupThousands(ReadOnlySpan<char> number, int mark) =>
        number.Length - mark == 4
        && number[..mark].TrimStart("+-") is [not '0', ..] and { Length: <= 3 }
        && !number[(mark + 1)..].ContainsAnyExceptInRange('0', '9');

    private InputException Doubt(long line, ReadOnlySpan<char> number) => origin.Error(
        line, $"the mark in the weight {Origin.Quote(number)} may be decimal or may group thousands; "
            + "write all weights with a decimal point and no groups");
}
