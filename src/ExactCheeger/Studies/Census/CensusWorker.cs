using System.Buffers;
using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// One thread's part in a census. It tallies batches, and buffers their matches and messages until earlier batches have
/// printed theirs.
/// </summary>
internal sealed class CensusWorker
{
    private readonly CensusJob job;
    private readonly Work work;
    private readonly TinySolver solver = new();
    private readonly uint[] neighbours = new uint[TinySolver.MostVertices];
    private readonly Fraction[] ratios;
    private readonly Func<string> spellCurrent;
    private readonly ArrayBufferWriter<byte> matches = new();
    private readonly List<Action> remarks = [];
    private int current;

    public CensusWorker(CensusJob job, Work work)
    {
        this.job = job;
        this.work = work with { Threads = 1, Progress = null };
        Tally = new(job.Questions);
        ratios = new Fraction[Tally.Heuristics.Length];
        spellCurrent = SpellCurrent;
    }

    public Batch Batch { get; } = new();

    public CensusTally Tally { get; }

    public bool MetBadInput { get; private set; }

    public bool HasOutput => matches.WrittenCount > 0 || remarks.Count > 0;

    public void TakeBatch()
    {
        // A batch whose reading was interrupted holds only tiny graphs, which take no time to count.
        bool isQuick = Batch.IsCutShort && Tally.Heuristics.Length == 0;
        for (current = 0; current < Batch.Count && (isQuick || !work.IsStopped); current++)
        {
            try
            {
                TakeCurrent();
            }
            catch (InputException error)
            {
                Refuse(error);
            }
        }

        if (Batch.Failure is { } failure)
            Refuse(failure);
    }

    public void EmitOutput()
    {
        remarks.ForEach(remark => remark());
        if (matches.WrittenCount > 0)
            job.Pass(Encoding.ASCII.GetString(matches.WrittenSpan));
        remarks.Clear();
        matches.ResetWrittenCount();
    }

    private static bool IsGraph6(ReadOnlySpan<byte> line) => line[0] >= Graph6Line.Bias;

    private void TakeCurrent()
    {
        var line = Batch.Line(current);
        Constants? constants = Graph6.TryDecodeMasks(line, neighbours, out int vertices)
            ? solver.Solve(neighbours.AsSpan(0, vertices))
            : null;
        if (constants is null || ratios.Length > 0)
        {
            constants = SolveInFull(Decode(Warn), constants);
            if (constants is null && work.IsStopped)
                return;
        }

        Tally.Add(vertices, Batch.Hash(current), constants, ratios, spellCurrent);
        if (constants is not { } known)
        {
            Warn($"{Batch.Origin.Name}:{Batch.Number(current)}: undecided within the time limit");
        }
        else if (job.Where?.Holds(known) == true)
        {
            matches.Write(IsGraph6(line) ? line : Encoding.ASCII.GetBytes(SpellCurrent()));
            matches.Write("\n"u8);
        }
    }

    // Null unless everything that was asked is known, so that all statistics are over the same graphs.
    private Constants? SolveInFull(Graph graph, Constants? constants)
    {
        var limited = work.Within(job.Seconds);
        if ((constants ?? Constants.Of(graph, limited)) is not { } optimum)
            return null;
        for (int i = 0; i < ratios.Length && optimum.Edges > 0; i++)
        {
            if (Tally.Heuristics[i].Ratio(graph, optimum, limited) is not { } ratio)
                return null;
            ratios[i] = ratio;
        }

        return optimum;
    }

    private Graph Decode(Action<string> warn)
    {
        var origin = Batch.Origin with { Settings = Batch.Origin.Settings with { Warn = warn } };
        var graph = Graph6.Decode(Batch.Line(current), origin, Batch.Number(current));
        if (IsGraph6(Batch.Line(current)) || graph.Weights.AreAllOne)
            return graph;
        throw origin.Error(
            Batch.Number(current), "its repeated edges add up to weights, and a census is of unweighted graphs");
    }

    private string SpellCurrent()
    {
        var line = Batch.Line(current);
        bool staysAsRead = IsGraph6(line) || new Graph6Line(line).VertexCount > BatchReader.MostVerticesInGraph6;
        return staysAsRead ? Encoding.ASCII.GetString(line) : Graph6.Encode(Decode(warn: _ => { }));
    }

    private void Warn(string message) => remarks.Add(() => Batch.Origin.Settings.Warn(message));

    private void Refuse(InputException error)
    {
        MetBadInput = true;
        remarks.Add(() => (Batch.Origin.Settings.SkipBadGraph ?? throw error)(error));
    }
}
