using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger;

/// <summary>
/// What <see cref="Oracle"/> does for the maximum cut, for QUBO and Ising models: in their own variables and sign, and
/// with the same rules for threads, limits and cancellation.
/// </summary>
public static class ModelOracle
{
    /// <summary>The optimum with an assignment. The time grows exponentially with the model.</summary>
    public static ModelValue Solve(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(options, work => ModelValue.Solve(model, work), cancellationToken);
    }

    /// <summary>A proven interval, after the time limit or a fixed count of work.</summary>
    public static ModelValue ProveBounds(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(options, work => ModelValue.Enclose(model, work), cancellationToken);
    }

    /// <summary>A good assignment by annealing, with only a trivial bound.</summary>
    public static ModelValue Search(
        QuadraticModel model, OracleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OracleOptions.Run(
            options, work => ModelValue.Search(model, work, SearchBudget.WholeTime), cancellationToken);
    }

    /// <summary>
    /// As <see cref="Solve"/>, and writes a certificate of the assignment and the bound to a stream left open.
    /// </summary>
    public static ModelValue Certify(
        QuadraticModel model,
        Stream certificate,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(certificate);
        var value = OracleOptions.Run(
            options, work => ModelValue.Solve(model, work with { KeepsProofs = true }), cancellationToken);
        new CertificateWriter(model.Graph) { Model = model }.Add([value.Cut]).WriteTo(certificate, "model");
        return value;
    }

    /// <summary>
    /// Judges another program's answer. Its value is the model's objective, and its sides are the assignment.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The claim has neither value nor sides, one of its parts is malformed, or it names a quantity.
    /// </exception>
    public static ClaimResult Check(
        QuadraticModel model,
        CutClaim claim,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(claim);
        if (claim.Quantity != Quantity.MaxCut)
            throw new ArgumentException("A model has only its objective, so leave the quantity out.", nameof(claim));
        var stated = claim.About(model.VariableCount, Quantity.MaxCut);
        var checker = new ClaimChecker(model.Graph) { Model = model };
        return OracleOptions.Run(
            options, work => new ClaimResult(claim.WithHint(checker.Check(stated, work))), cancellationToken);
    }

    /// <summary>
    /// As <see cref="Oracle.Conform"/>, on the models whose maximum cuts are those of the corpus. The solver returns a
    /// claim as for <see cref="Check"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The suite is unknown, or the options name a quantity.</exception>
    public static ConformanceResult Conform(
        Func<QuadraticModel, CutClaim> solver,
        ModelKind kind,
        Sense sense = Sense.Min,
        ConformOptions? asked = null,
        OracleOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        asked ??= new();
        if (asked.Quantity != Quantity.MaxCut)
            throw new ArgumentException("A model has only its objective, so leave the quantity out.", nameof(asked));
        var settings = asked.ToSettings() with { Convention = QuadraticModel.FromTerms(kind, 0, [], sense).Convention };
        return OracleOptions.Run(
            options, work => ConformanceResult.Of(each => solver(each.Model!), settings, work), cancellationToken);
    }
}

// These members belong on QuadraticModel. They are defined here because Core does not know the formats.
public sealed partial class QuadraticModel
{
    /// <summary>The one model in a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="kind"><c>--model</c>. It may be null for a file that says what it is.</param>
    /// <param name="sense"><c>--sense</c>.</param>
    /// <param name="pairsTwice"><c>--pairs twice</c>: a listed pair stands for both entries of a matrix.</param>
    /// <param name="options">How to read the file.</param>
    /// <exception cref="InputException">There is no such file, or it is not exactly one model.</exception>
    public static QuadraticModel Load(
        string path,
        ModelKind? kind = null,
        Sense sense = Sense.Min,
        bool pairsTwice = false,
        ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ModelIn(GraphSource.Only(GraphSource.Open(path, Settings(kind, sense, pairsTwice, options)), path));
    }

    /// <summary>The one model that a file with this content would hold, as for <see cref="Load"/>.</summary>
    /// <exception cref="InputException">The text is not exactly one model.</exception>
    public static QuadraticModel Parse(
        string text,
        ModelKind? kind = null,
        Sense sense = Sense.Min,
        bool pairsTwice = false,
        ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelIn(GraphSource.ParseInput(text, Settings(kind, sense, pairsTwice, options)));
    }

    private static ReadSettings Settings(ModelKind? kind, Sense sense, bool pairsTwice, ReadOptions? options)
    {
        RequireKnown(kind ?? default, sense);
        var models = new ModelSettings(kind, sense == Sense.Min ? null : sense, pairsTwice ? true : null);
        return ReadOptions.Settings(options) with { Models = models };
    }

    private static QuadraticModel ModelIn(GraphInput input) => input.Model
        ?? throw new InputException(input.Name, null, "it does not say what kind of model it is, so give the kind");
}
