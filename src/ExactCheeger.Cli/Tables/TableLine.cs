using ExactCheeger.Studies.Gset;
using Rationals;

namespace ExactCheeger.Cli.Tables;

/// <summary>Our value and the published one, which differ when they would be printed differently.</summary>
internal sealed record TableCell(PaperColumn Column, Rational Ours, Rational Paper)
{
    public string OursPrinted => Column.Print(Ours);

    public string PaperPrinted => Column.Print(Paper);

    /// <summary>+1 above the paper, −1 below it, 0 equal in every printed digit.</summary>
    public int Difference => OursPrinted == PaperPrinted ? 0 : Math.Sign(Ours.CompareTo(Paper));
}

/// <summary>One of the paper's graphs, with a cell for each of <see cref="PaperColumn.All"/>.</summary>
internal sealed record TableLine(GsetEntry Graph, TableCell[] Cells)
{
    public static TableLine Of(GsetEntry graph, PaperRow row) =>
        new(graph, [.. PaperColumn.All.Zip(row.Cuts, PublishedTables.Of(graph.Name)!)
            .Select(cell => new TableCell(cell.First, cell.Second.Value, cell.Third))]);
}
