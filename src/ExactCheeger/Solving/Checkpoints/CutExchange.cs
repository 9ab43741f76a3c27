using System.Diagnostics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>
/// The best cuts of one tree, which runs and shards leave for each other in small files. Each is recounted when read.
/// </summary>
internal sealed class CutExchange(Checkpoint checkpoint, RatioProblem problem, string tree)
{
    private const string Folder = "cuts";
    private const string Sides = "-0+";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly HashSet<string> seen = [];
    private long? lastLook;
    private TernaryCut? best;

    /// <summary>Stores the witness, and takes a better one if some run has stored that.</summary>
    public ExactValue Trade(ExactValue known, bool looksNow = false)
    {
        if (looksNow || lastLook is not long time || Stopwatch.GetElapsedTime(time) > Interval)
            Look();
        Keep(known.Witness);
        return known.With(best!);
    }

    /// <summary>Stores a cut if it is the best so far. From any thread.</summary>
    public void Keep(TernaryCut cut)
    {
        lock (seen)
        {
            if (!Take(cut))
                return;
            string text = string.Concat(cut.Vector.Select(side => Sides[side + 1])) + "\n";
            checkpoint.Put(NameOf(text), text);
        }
    }

    private string NameOf(string text) => Path.Combine(Folder, $"{tree}-{Part.Digest(text):N}");

    private bool Take(TernaryCut cut)
    {
        bool isBetter = best is null || problem.Quantity.Beats(cut.Value, best.Value);
        best = isBetter ? cut : best;
        return isBetter;
    }

    private void Look()
    {
        lastLook = Stopwatch.GetTimestamp();
        string folder = checkpoint.PathOf(Folder);
        string[] paths = Directory.Exists(folder) ? Directory.GetFiles(folder, $"{tree}-*") : [];
        foreach (string path in paths.Order(StringComparer.Ordinal).Where(seen.Add))
        {
            string text = File.ReadAllText(path);
            sbyte[] x = [.. text.TrimEnd('\n').Select(side => (sbyte)(Sides.IndexOf(side) - 1))];
            bool isWhole = path == checkpoint.PathOf(NameOf(text)) && x.Length == problem.Graph.VertexCount
                && x.All(side => Math.Abs(side) == 1 || (side == 0 && problem.Quantity.AllowsZeros()));
            if (isWhole && TernaryCut.TryOf(problem.Graph, problem.Quantity, x) is { } cut)
                Take(cut);
            else
                checkpoint.Warn($"{path} is damaged, so it is not used");
        }
    }
}
