using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Models;

/// <summary>
/// qbsolv's QUBO file: <c>c</c> comments, the line <c>p qubo topology maxNodes nNodes nCouplers</c>, and then a line
/// <c>i i weight</c> for each node and <c>i j strength</c> for each coupler, with variables from 0.
/// </summary>
internal static class QbsolvReader
{
    public static Candidate[] Propose(Sample sample)
    {
        var header = DimacsReader.Head(sample).Find(line => Sample.HasSignature(line.Text, @"^\s*p\s+qubo\s"));
        return sample.IfMarked(
            header?.Line,
            lines => Read(DimacsReader.Rows(sample, lines)),
            isPreamble: text => DimacsReader.IsComment(text));
    }

    private static GraphInput Read(RowReader rows)
    {
        if (!rows.Read() || !rows.Is(0, "p") || !rows.Is(1, "qubo") || rows.Count != 6)
            throw rows.Error("expected qbsolv's line 'p qubo TOPOLOGY MAXNODES NODES COUPLERS'");
        long headerLine = rows.Line;
        var origin = ModelSettings.Declare(rows.Origin, ModelKind.Qubo, headerLine);
        int count = rows.VertexCount(3);
        int promisedNodes = rows.VertexCount(4);
        int promisedCouplers = rows.EdgeCount(5);
        var builder = new GraphBuilder(origin);
        int nodes = 0;
        while (rows.Read())
        {
            if (rows.Count != 3)
                throw rows.Unexpected("a term 'I J COEFFICIENT'");
            int i = Variable(0);
            int j = Variable(1);
            nodes += i == j ? 1 : 0;
            builder.Add(i, j, rows.Line, rows[2]);
        }

        origin.CheckCount(headerLine, promisedNodes, nodes, "node");
        origin.CheckCount(headerLine, promisedCouplers, builder.EntryCount - nodes, "coupler");
        return builder.Build(count, first: 0);

        int Variable(int field) => rows.Whole(field, "a variable's number") is var number && number < count
            ? (int)number
            : throw rows.Error($"variable {Origin.Quote(rows[field])} is not among 0 to {count - 1}");
    }
}
