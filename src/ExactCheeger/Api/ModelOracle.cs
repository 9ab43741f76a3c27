using ExactCheeger.Judging.Claims;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Heuristics;
using static ExactCheeger.Core.Execution.Arguments;

namespace ExactCheeger;

/// <summary>
/// What <see cref="Oracle"/> does for the maximum cut, for QUBO and Ising models: in their own variables and sign, and
/// with the same rules for threads, limits, cancellation and null arguments.
/// </summary>
public static class ModelOracle
{
    /// <summary>
    /// The optimum with an assignment. The time grows exponentially with the model, and at a time limit the result is
    /// not <see cref="ModelValue.Proven"/>.
    /// </summary>
    public static ModelValue Solve(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(
            options, work => ModelValue.Solve(model, work, options?.Request), cancellationToken);
    }

    /// <summary>
    /// An assignment and a proven bound, on models far too large to solve. Unless the two meet, it takes the whole time
    /// limit or, without one, a fixed amount of work.
    /// </summary>
    public static ModelValue ProveBounds(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(options, work => ModelValue.Enclose(model, work), cancellationToken);
    }

    /// <summary>
    /// A good assignment by annealing, with only a trivial bound. It takes the whole time limit or, without one, a
    /// fixed amount of work.
    /// </summary>
    public static ModelValue Search(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(
            options, work => ModelValue.Search(model, work, SearchBudget.WholeTime), cancellationToken);
    }

    /// <summary>
    /// As <see cref="Solve"/>, and writes a certificate of the assignment and the bound to a stream left open.
    /// <see cref="Oracle.Verify"/> checks it.
    /// </summary>
    /// <exception cref="ArgumentException">The stream cannot be written.</exception>
    public static ModelValue Certify(
        QuadraticModel model,
        Stream certificate,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        Oracle.RequireWritable(certificate);
        var value = OracleOptions.Run(
            options,
            work => ModelValue.Solve(model, work with { KeepsProofs = true }, options?.Request),
            cancellationToken);
        new CertificateWriter(model.Graph) { Model = model }.Add([value.Cut]).WriteTo(certificate, "model");
        return value;
    }

    /// <summary>
    /// Judges another program's answer. The claim's value is the model's objective, and its sides are the assignment:
    /// 1 for a variable that is 1, and for the others either 0 throughout or −1 throughout.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The claim has neither value nor sides, one of its parts is malformed, or its quantity is not the default.
    /// </exception>
    public static ClaimResult Check(
        QuadraticModel model,
        CutClaim claim,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(claim);
        RequireNoQuantity(claim.Quantity, nameof(claim));
        var stated = claim.About(model.VariableCount, Quantity.MaxCut);
        var checker = new ClaimChecker(model.Graph) { Model = model };
        return OracleOptions.Run(
            options, work => new ClaimResult(claim.WithHint(checker.Check(stated, work))), cancellationToken);
    }

    /// <summary>
    /// As <see cref="Oracle.Conform"/>, on the models of this kind and sense whose maximum cuts are those of the
    /// corpus. The default sense is the minimum. The solver returns a claim as for <see cref="Check"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The suite is unknown, or the quantity is not the default.</exception>
    public static ConformanceResult Conform(
        Func<QuadraticModel, CutClaim> solver,
        ModelKind kind,
        Sense sense = Sense.Min,
        ConformOptions? conformOptions = null,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        conformOptions ??= new();
        RequireNoQuantity(conformOptions.Quantity, nameof(conformOptions));
        var convention = new ModelConvention(Known(kind), Known(sense), PairsTwice: false);
        var settings = conformOptions.ToSettings() with { Convention = convention };
        return OracleOptions.Run(
            options, work => ConformanceResult.Of(each => solver(each.Model!), settings, work), cancellationToken);
    }

    private static void RequireNoQuantity(Quantity quantity, string parameter)
    {
        if (quantity != Quantity.MaxCut)
            throw new ArgumentException("A model has only its objective, so leave the quantity out.", parameter);
    }
}
