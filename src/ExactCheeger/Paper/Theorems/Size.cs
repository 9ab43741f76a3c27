namespace ExactCheeger.Paper.Theorems;

/// <summary>The largest graph that a check takes by default. Isolated vertices do not count.</summary>
internal sealed record Size(int Vertices = int.MaxValue, int Edges = int.MaxValue)
{
    public static Size MinMax { get; } = new(Vertices: 7);

    public static Size Spectrum { get; } = new(Vertices: 10);

    public static Size Plain { get; } = new(Vertices: 12);

    public static Size Optimum { get; } = new(Vertices: 36);

    public static Size Matrix { get; } = new(Vertices: 64);

    public static Size Simplex { get; } = new(Edges: 5_000);

    public static Size Fast { get; } = new(Edges: 20_000);

    public override string ToString() => Vertices < Edges ? $"{Vertices} vertices" : $"{Edges} edges";

    public bool Admits(GraphAnalysis analysis) => analysis.Order <= Vertices && analysis.Graph.EdgeCount <= Edges;
}
