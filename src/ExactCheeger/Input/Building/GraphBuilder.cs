using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;
using Rationals;

namespace ExactCheeger.Input.Building;

/// <summary>How often a format lists each edge.</summary>
internal enum Listing
{
    Once,

    /// <summary>As arcs, whose direction is dropped.</summary>
    Directed,

    /// <summary>From both ends if the graph is undirected, as a matrix does.</summary>
    BothWaysOrDirected,

    /// <summary>From both ends, or the file is broken.</summary>
    BothWays,
}

/// <summary>
/// The one place where a file's edges become a graph, with the rules for weights, loops, repeats and direction.
/// </summary>
internal sealed class GraphBuilder(Origin origin)
{
    private const string AsModel = "--model qubo or --model ising reads them so";

    // Beyond this, the entries are not kept in case a graph was meant as a model.
    private const int MostEntriesOfLookalike = 1 << 20;

    private readonly EdgeLog log = new();
    private readonly WeightTable weights = new(origin);
    private readonly DecimalMarks marks = new(origin);
    private Tally loops, repeats, unweighted;
    private bool hasWeights, isMatrix;

    public Listing Listing { get; set; }

    public NodeFields Nodes { get; } = new(origin);

    /// <inheritdoc cref="TermBuilder.IsTriangle"/>
    public bool IsTriangle { get; init; }

    /// <summary>The column or attribute that holds the weights, if it has a name.</summary>
    public string? WeightName { get; set; }

    /// <summary>The lines without a weight could be linear terms, a variable and its coefficient.</summary>
    public bool MayHoldLinearTerms { get; set; }

    /// <summary>The edges given so far, loops and repeats included.</summary>
    public int EntryCount => log.Count;

    /// <summary>An edge between vertices counted from 0. Without a weight it weighs 1.</summary>
    public void Add(int from, int to, long line, ReadOnlySpan<char> weight = default, char separator = Fields.Blanks)
    {
        if (weight.IsEmpty)
            unweighted.Count(line);
        bool isWeighted = !weight.IsEmpty && !origin.Settings.Unweighted;
        hasWeights |= isWeighted;
        Log(from, to, line, isWeighted ? Parse(weight, line, separator) : WeightTable.One);
    }

    /// <summary>An entry of a matrix, where zero means no edge even if weights are ignored.</summary>
    public void AddEntry(int row, int column, long line, ReadOnlySpan<char> value, char separator = Fields.Blanks)
    {
        isMatrix = true;
        if (Parse(value, line, separator) is not 0 and var weight)
            Log(row, column, line, origin.Settings.Unweighted ? WeightTable.One : weight);
    }

    /// <summary>A term of a formula, where the order of a pair means nothing.</summary>
    public void AddTerm(int i, int j, long line, Rational coefficient) =>
        Log(Math.Min(i, j), Math.Max(i, j), line, weights.Add(coefficient));

    /// <summary>Where the weights were found, after the last edge. A place is needed where they have no name.</summary>
    public string DescribeWeights(string? place = null)
    {
        if (!hasWeights)
            return "no weights";
        return $"weights in {(WeightName is null ? place : Origin.Quote(WeightName)) ?? "'weight'"}";
    }

    /// <summary>
    /// For vertices with names of their own. Vertex v has the name at <c>nameIndices[v]</c>, or else at v.
    /// </summary>
    public GraphInput Build(string[] names, int[]? nameIndices = null)
    {
        var (labels, places) = VertexNames.Arrange(names, origin);
        return Build(labels, vertex => places[nameIndices?[vertex] ?? vertex]);
    }

    /// <summary>
    /// For vertices that were added under their own numbers, which start at <paramref name="first"/>.
    /// </summary>
    public GraphInput Build(int vertexCount, int first) =>
        Build(VertexLabels.Numbered(vertexCount, first), vertex => vertex - first);

    /// <summary>The general case: <paramref name="place"/> maps each added vertex to the index of its label.</summary>
    public GraphInput Build(VertexLabels labels, Func<int, int> place)
    {
        foreach (var (vertex, text, line) in Nodes.Finish())
            Log(vertex, vertex, line, Parse(text, line, Fields.Blanks));
        for (int e = 0; e < log.Count; e++)
            log[e] = log[e] with { From = place(log[e].From), To = place(log[e].To) };

        // The last line may still say that this is a model. A format that lists each edge from both ends has no
        // diagonal, and its graph gives the pairs.
        var models = ModelSettings.UnderVartype(origin).Settings.Models;
        if (models?.Convention is not { } convention || Listing == Listing.BothWays)
            return BuildGraph(labels);
        var model = Terms(labels, origin).Build(convention);
        WarnOfRepeatsAndMissingWeights();
        return new GraphInput(origin.Name, model.Graph).With(model);
    }

    private TermBuilder Terms(VertexLabels labels, Origin under) =>
        new(log, weights, labels, under) { IsMatrix = isMatrix, IsTriangle = IsTriangle };

    private GraphInput BuildGraph(VertexLabels labels)
    {
        var forEachPair = log.GroupByPair(labels.Count);
        bool isMirrored = Listing is Listing.BothWays or Listing.BothWaysOrDirected;
        if (isMirrored)
            forEachPair((_, _, entries) => isMirrored = isMirrored && IsMirrored(entries, labels));

        int count = 0;
        int most = isMirrored ? log.Count / 2 : log.Count;
        var tails = new int[most];
        var heads = new int[most];
        var codes = new long[most];
        var diagonal = new Diagonal();
        forEachPair((tail, head, entries) =>
        {
            if (tail == head)
            {
                foreach (var loop in entries)
                {
                    loops.Count(loop.Line);
                    diagonal.Add(tail, weights[loop.Weight]);
                }

                return;
            }

            long weight = Merge(entries, isMirrored, labels);
            if (weight == 0)
                return;
            tails[count] = tail;
            heads[count] = head;
            codes[count] = weight;
            count++;
        });
        Array.Resize(ref tails, count);
        Array.Resize(ref heads, count);
        Array.Resize(ref codes, count);

        if (Listing == Listing.Directed || (Listing == Listing.BothWaysOrDirected && !isMirrored))
            origin.Warn(null, "the graph is directed, and is read as undirected");
        var firstAppearance = FirstAppearance(labels.Count);

        // Loops may be the linear terms of a model. Otherwise the entries are freed before the weights take memory.
        bool keepsEntries = loops.Total > 0 && log.Count <= MostEntriesOfLookalike;
        if (!keepsEntries)
            log.Clear();
        var graph = new Graph(labels, tails, heads, weights.ToEdgeWeights(codes));
        bool hasWeightedDiagonal = loops.Total > 0 && !(graph.Weights.AreAllOne && diagonal.AreAllOne);
        if (loops.Total > 0)
            graph = ExplainLoops(graph, diagonal, hasWeightedDiagonal);
        WarnOfRepeatsAndMissingWeights();
        var silent = origin with { Settings = new() };
        return new(origin.Name, graph)
        {
            FirstAppearance = firstAppearance,
            Lookalike = keepsEntries && hasWeightedDiagonal ? new(() => Terms(labels, silent).Build(default)) : null,
        };
    }

    private void Log(int from, int to, long line, long weight)
    {
        if (log.Count >= (Listing is Listing.BothWays or Listing.BothWaysOrDirected ? 2 : 1) * InputLimits.Edges)
            throw origin.Error(line, $"there are more than the limit of {InputLimits.Edges} edges");
        log.Add(new(from, to, (int)Math.Min(line, int.MaxValue), weight));
    }

    private long Parse(ReadOnlySpan<char> text, long line, char separator) =>
        weights.TryParse(marks.WithPoint(text, line, separator), out long code, out string? problem)
            ? code
            : throw origin.Error(line, $"the weight {Origin.Quote(text)} {problem}");

    // Whether a pair is listed equally often from both ends, with the same total weight.
    private bool IsMirrored(List<EdgeEntry> entries, VertexLabels labels)
    {
        var first = entries[0];
        long forward = 0;
        long backward = 0;
        int surplus = 0;
        foreach (var entry in entries)
        {
            ref long total = ref entry.From == first.From ? ref forward : ref backward;
            total = total == 0 ? entry.Weight : weights.Sum(total, entry.Weight);
            surplus += entry.From == first.From ? 1 : -1;
        }

        if (first.From == first.To || (surplus == 0 && weights.AreEqual(forward, backward)))
            return true;
        if (Listing != Listing.BothWays || origin.Settings.IgnoreCounts)
            return false;
        var (from, to) = (labels[first.From], labels[first.To]);
        throw origin.Error(first.Line, $"vertex {from} lists {to}, but {to} does not list {from} in the same way");
    }

    // The weight code of the one edge that all entries of a pair stand for.
    private long Merge(List<EdgeEntry> entries, bool isMirrored, VertexLabels labels)
    {
        var first = entries[0];
        long weight = first.Weight;
        for (int at = 1; at < entries.Count; at++)
        {
            var entry = entries[at];
            bool isReversed = entry.From != first.From;
            bool isMirrorImage = isReversed
                && (isMirrored || (Listing == Listing.BothWays && weights.AreEqual(first.Weight, entry.Weight)));
            if (isMirrorImage)
                continue;
            if (origin.Settings.SumDuplicates)
                weight = weights.Sum(weight, entry.Weight);
            else if (!weights.AreEqual(weight, entry.Weight))
                throw Conflict(first, entry, labels);
            else if (!isReversed || Listing != Listing.BothWaysOrDirected)
                repeats.Count(entry.Line);
        }

        return weight;
    }

    private InputException Conflict(EdgeEntry first, EdgeEntry second, VertexLabels labels) => origin.Error(
        second.Line,
        $"the pair {Origin.Quote(labels[first.From])}, {Origin.Quote(labels[first.To])} "
        + $"has weight {Spell(first)} on line {first.Line} and {Spell(second)} on line {second.Line}; "
        + "--duplicates sum adds them, and --unweighted ignores weights");

    private string Spell(EdgeEntry entry) => Origin.Quote(GsetWriter.Spell(weights[entry.Weight]));

    private Graph ExplainLoops(Graph graph, Diagonal diagonal, bool areWeighted)
    {
        bool rowsSumToZero = (hasWeights || isMatrix) && diagonal.Cancels(graph);
        if (rowsSumToZero && isMatrix && graph.Weights.NegativeTotal == graph.Weights.Total)
        {
            origin.Warn(loops.FirstLine,
                "every row sums to zero, so this is read as a Laplacian, whose entries are the weights negated");
            return graph.Reweighted((weight, _) => -weight);
        }

        string remark = $"{Phrases.Count(loops.Total, "self-loop")} dropped";
        if (rowsSumToZero)
            remark += "; every row sums to zero, so if this is a Laplacian, the weights have the wrong sign";
        if (areWeighted && origin.Settings.Models?.IsGraph != true)
            remark += $"; if loops are linear terms, {AsModel}";
        origin.Warn(loops.FirstLine, remark);
        return graph;
    }

    private void WarnOfRepeatsAndMissingWeights()
    {
        if (repeats.Total > 0)
        {
            origin.Warn(repeats.FirstLine,
                $"{Phrases.Count(repeats.Total, "repeated edge")} counted once; --duplicates sum adds repeats up");
        }

        if (hasWeights && unweighted.Total > 0)
        {
            string advice = MayHoldLinearTerms ? $"; if these lines are linear terms, {AsModel}" : "";
            origin.Warn(unweighted.FirstLine,
                $"{Phrases.Count(unweighted.Total, "edge")} without a weight given weight 1{advice}");
        }
        else if (unweighted.Total > 0 && WeightName is not null)
        {
            origin.Warn(unweighted.FirstLine,
                $"the weight column {Origin.Quote(WeightName)} is empty, so every edge has weight 1");
        }
    }

    private int[] FirstAppearance(int vertexCount)
    {
        var order = new int[vertexCount];
        var seen = new bool[vertexCount];
        int count = 0;
        for (int e = 0; e < log.Count && count < vertexCount; e++)
        {
            See(log[e].From);
            See(log[e].To);
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
            See(vertex);
        return order;

        void See(int vertex)
        {
            if (seen[vertex])
                return;
            seen[vertex] = true;
            order[count++] = vertex;
        }
    }

    private struct Tally
    {
        public int Total { get; private set; }

        public long FirstLine { get; private set; }

        public void Count(long line)
        {
            FirstLine = Total == 0 ? line : Math.Min(FirstLine, line);
            Total++;
        }
    }
}
