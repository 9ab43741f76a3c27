using ExactCheeger.Paper.MinMax;
using ExactCheeger.Solving.Certificates;
using static ExactCheeger.Core.Execution.Arguments;

namespace ExactCheeger;

public static partial class Oracle
{
    /// <summary>
    /// A proven interval for each min-max eigenvalue of an operator, by default the signless one. The graph may have up
    /// to 10 vertices with an edge, or 8 for the modified operator. A time limit gives wider intervals.
    /// </summary>
    /// <exception cref="ArgumentException">The graph has no such operator, or is too large.</exception>
    public static MinMaxResult FindMinMax(
        Graph graph,
        SpectralOperator spectralOperator = SpectralOperator.Signless,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(MinMaxOf(graph, spectralOperator, options, cancellationToken));

    /// <summary>As <see cref="FindMinMax"/>, and writes a certificate of every end to a stream left open.</summary>
    /// <exception cref="ArgumentException">
    /// The graph has no edges or no such operator, it is too large, or the stream cannot be written.
    /// </exception>
    public static MinMaxResult CertifyMinMax(
        Graph graph,
        SpectralOperator spectralOperator,
        Stream certificate,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        RequireWritable(certificate);
        var minMax = MinMaxOf(graph, spectralOperator, options, cancellationToken);
        if (graph.EdgeCount == 0)
            throw new ArgumentException("A graph without edges has no min-max eigenvalue to certify.", nameof(graph));
        new CertificateWriter(graph).AddMinMax(minMax).WriteTo(certificate, GraphName);
        return new(minMax);
    }

    private static MinMaxEigenvalues MinMaxOf(
        Graph graph, SpectralOperator spectralOperator, OracleOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return OracleOptions.Run(
            options, work => MinMaxEigenvalues.Of(graph, Known(spectralOperator), work), cancellationToken);
    }
}
