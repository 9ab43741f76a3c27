using System.Globalization;
using System.Text;
using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using Rationals;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>Hands a proof that rests on stored parts to the checker, since no file is believed.</summary>
internal static class ResumedProof
{
    private static ReadOnlySpan<byte> BeforeStep => ",\n\""u8;

    /// <summary>False only if the work is stopped.</summary>
    /// <param name="problem">The graph and the quantity.</param>
    /// <param name="value">The bound.</param>
    /// <param name="pieces">The steps, each piece with the part to reject if it fails.</param>
    /// <param name="work">Threads, progress, and what stops the check.</param>
    /// <exception cref="DamagedPartException">The proof does not hold.</exception>
    public static bool Holds(
        RatioProblem problem, Rational value, IEnumerable<(Part Culprit, ReadOnlyMemory<byte> Steps)> pieces, Work work)
    {
        var steps = pieces.SelectMany(
            piece => Split(piece.Steps.Span, piece.Culprit).Select(text => (piece.Culprit, text)));
        long count = steps.TakeWhile(_ => !work.IsStopped).LongCount();
        try
        {
            work.ThrowIfStopped();
            var component = Checker.Component.Of(new(NodeOf(problem.Graph)))[0];
            new Proof(new("", "steps"), count, () => steps.Select(each => each.text), Verification.ResourcesOf(work))
                .Check(component, problem.Quantity.Name(), new(value.Numerator, value.Denominator));
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception error) when (error is ProofFailure or MalformedCertificateException)
        {
            long failing = (error as ProofFailure)?.Step ?? (error as MalformedCertificateException)?.Step ?? count - 1;
            var culprit = steps.Select(each => each.Culprit).Where(_ => failing-- == 0).FirstOrDefault();
            throw new DamagedPartException(culprit ?? pieces.First().Culprit, "does not pass the checker");
        }
    }

    // The pieces go into a certificate as they are, so they must hold nothing but the steps that are checked.
    private static List<byte[]> Split(ReadOnlySpan<byte> piece, Part culprit)
    {
        List<byte[]> steps = [];
        while (!piece.IsEmpty)
        {
            var rest = piece.StartsWith(BeforeStep) ? piece[BeforeStep.Length..] : [];
            int length = rest.IndexOf((byte)'"');
            if (length < 0 || Step.FlawOf(rest[..length]) is not null)
                throw new DamagedPartException(culprit, "holds something that is no step");
            steps.Add([.. rest[..length]]);
            piece = rest[(length + 1)..];
        }

        return steps;
    }

    // The graph as the checker reads it from a certificate.
    private static Node NodeOf(Graph graph)
    {
        byte[] noName = [];
        var edges = graph.Edges.Select(edge => new List<object>
        {
            edge.U.ToString(CultureInfo.InvariantCulture),
            edge.V.ToString(CultureInfo.InvariantCulture),
            Encoding.ASCII.GetBytes(edge.Weight.ToText()),
        });
        var fields = new Dictionary<string, object>
        {
            ["name"] = noName,
            ["vertices"] = Enumerable.Repeat<object>(noName, graph.VertexCount).ToList(),
            ["edges"] = edges.ToList<object>(),
        };
        return new(fields, "graph");
    }
}
