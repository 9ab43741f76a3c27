using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Models;

/// <summary>
/// The .qs files of Zimpl and QOBLIB: <c># ObjectiveOffset C</c>, the line <c>n m</c>, and one triangle of a symmetric
/// matrix, so pairs count twice. Zimpl can also start the comments with <c>c</c> and the counts with <c>p</c>.
/// </summary>
internal static class QsReader
{
    private const string Signature = @"^[#c]\s*(ObjectiveOffset\b|Vars\s+Non-zeros)";

    public static Candidate[] Propose(Sample sample)
    {
        var header = DimacsReader.Head(sample).Find(line => line.Text is [>= '0' and <= '9', ..] or ['p', ' ', ..]);
        var models = sample.Settings.Models;
        bool isNamed = sample.Suggests(GraphFormat.Qs) && models?.Kind == ModelKind.Qubo;
        bool isMarked = header is not null && models?.IsGraph != true && HasTwoCounts(header.Text)
            && (isNamed || IsSignedAbove(sample, header.Line));
        return sample.IfMarked(
            isMarked ? header!.Line : null,
            lines => Read(DimacsReader.Rows(sample, lines)),
            isPreamble: text => DimacsReader.IsComment(text));
    }

    private static bool HasTwoCounts(string text) =>
        Csv.Split(text.TrimStart('p'), Fields.Blanks) is [var n, var m, ..] cells
        && (cells.Count == 2 || RowReader.IsComment(cells[2]))
        && RowReader.TryWhole(n, out _)
        && RowReader.TryWhole(m, out _);

    private static bool IsSignedAbove(Sample sample, long line) => sample.Comments.Lines
        .Concat(sample.Lines.TakeWhile(above => above.Line < line))
        .Any(comment => comment.Line < line && Sample.HasSignature(comment.Text, Signature));

    private static GraphInput Read(RowReader rows)
    {
        if (!rows.Read() || rows.Count != (rows.Is(0, "p") ? 3 : 2))
            throw rows.Error("expected the line 'VARIABLES TERMS' of a .qs file");
        long headerLine = rows.Line;
        var origin = ModelSettings.Declare(rows.Origin, ModelKind.Qubo, headerLine);
        var said = origin.Settings.Models!;
        if (said.PairsTwice == false)
            origin.Warn(headerLine, "a .qs file counts each pair twice, but is read with --pairs once");
        origin = origin.Under(said with { PairsTwice = said.PairsTwice ?? true });

        var variables = new NumberedVertices(rows, rows.VertexCount(rows.Count - 2));
        int promised = rows.EdgeCount(rows.Count - 1);
        var builder = new GraphBuilder(origin);
        while (rows.Read())
        {
            if (rows.Count != 3)
                throw rows.Unexpected("a term 'I J COEFFICIENT'");
            builder.Add(variables.Read(0), variables.Read(1), rows.Line, rows[2]);
        }

        origin.CheckCount(headerLine, promised, builder.EntryCount, "term");
        return variables.Build(builder);
    }
}
