using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Studies.Gset;

/// <summary>
/// Tables 2 and 3 as Shao, Yang and Zhang print them. They are comparison data: no result of ours is taken from here.
/// </summary>
internal static class PublishedTables
{
    /// <summary>Table 2 is printed to this many places.</summary>
    public const int Places = 4;

    // In the order of PaperColumn.All; ratios in units of the last place.
    private static readonly (string Graph, int[] Figures)[] Rows =
    [
        ("G1", [5852, 5852, 5856, 5998, 11221, 11221, 11262, 11501]),
        ("G2", [5884, 5884, 5889, 5987, 11283, 11283, 11304, 11481]),
        ("G3", [5892, 5892, 5903, 6026, 11298, 11298, 11339, 11556]),
        ("G4", [5881, 5881, 5891, 6023, 11278, 11278, 11322, 11548]),
        ("G5", [5929, 5929, 5932, 6040, 11370, 11370, 11378, 11582]),
        ("G14", [6155, 6161, 6155, 6349, 2889, 2892, 2889, 2980]),
        ("G15", [5945, 5988, 6001, 6325, 2771, 2791, 2840, 2948]),
        ("G16", [6081, 6128, 6088, 6374, 2841, 2863, 2847, 2979]),
        ("G17", [6141, 6186, 6154, 6390, 2866, 2887, 2894, 2984]),
        ("G22", [6441, 6441, 6453, 6611, 12876, 12876, 12935, 13215]),
        ("G23", [6412, 6412, 6417, 6609, 12817, 12817, 12945, 13212]),
        ("G24", [6416, 6416, 6419, 6588, 12826, 12826, 12873, 13170]),
        ("G25", [6394, 6394, 6400, 6582, 12781, 12781, 12830, 13157]),
        ("G26", [6379, 6387, 6396, 6577, 12752, 12767, 12876, 13148]),
        ("G35", [6108, 6148, 6114, 6363, 7194, 7241, 7219, 7492]),
        ("G36", [6055, 6070, 6081, 6351, 7124, 7142, 7213, 7473]),
        ("G37", [6077, 6106, 6080, 6353, 7162, 7196, 7259, 7487]),
        ("G38", [6046, 6100, 6053, 6347, 7122, 7185, 7159, 7476]),
        ("G43", [6401, 6416, 6410, 6594, 6395, 6410, 6430, 6595]),
        ("G44", [6445, 6445, 6445, 6603, 6439, 6439, 6439, 6596]),
        ("G45", [6370, 6378, 6379, 6588, 6364, 6372, 6402, 6581]),
        ("G46", [6395, 6395, 6397, 6567, 6389, 6389, 6392, 6560]),
        ("G47", [6359, 6359, 6370, 6570, 6353, 6353, 6401, 6563]),
        ("G51", [6169, 6174, 6174, 6350, 3645, 3648, 3649, 3752]),
        ("G52", [6161, 6195, 6166, 6403, 3645, 3665, 3675, 3788]),
        ("G53", [6139, 6172, 6141, 6351, 3634, 3650, 3652, 3758]),
        ("G54", [6178, 6192, 6185, 6386, 3655, 3663, 3705, 3778]),
    ];

    /// <summary>The paper's 27 graphs, in its order.</summary>
    public static IEnumerable<string> Graphs => Rows.Select(row => row.Graph);

    /// <summary>
    /// One figure for each of <see cref="PaperColumn.All"/>, or null for a graph that the paper leaves out.
    /// </summary>
    public static Rational[]? Of(string graph) => Array.Find(Rows, row => row.Graph == graph).Figures?
        .Zip(PaperColumn.All, (figure, column) => Exact.Ratio(figure, column.IsCut ? 1 : 10_000)).ToArray();
}
