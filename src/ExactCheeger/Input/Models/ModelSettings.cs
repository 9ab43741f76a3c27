using ExactCheeger.Input.Text;
using Rationals;

namespace ExactCheeger.Input.Models;

/// <summary>What the user has said about models, to a command that takes them. Null is for what was not said.</summary>
internal sealed record ModelSettings(ModelKind? Kind = null, Sense? Sense = null, bool? PairsTwice = null)
{
    public const string OnlyObjective = "a model has only its objective, so leave the quantity out";
    public const string NeedsKind =
        "--sense, --pairs, --offset and --linear are for models; add --model qubo or --model ising";

    /// <summary>The file is a graph, whatever it says itself.</summary>
    public bool IsGraph { get; init; }

    /// <summary>The constant term. It replaces one that the file states.</summary>
    public Rational? Offset { get; init; }

    /// <summary>The field of the nodes that holds the linear terms.</summary>
    public string? LinearName { get; init; }

    /// <summary>Whether something was said that only a model can have.</summary>
    public bool HasConvention =>
        Sense is not null || PairsTwice is not null || Offset is not null || LinearName is not null;

    /// <summary>Null while the input is taken for a graph.</summary>
    public ModelConvention? Convention => Kind is { } kind
        ? new(kind, Sense ?? ExactCheeger.Sense.Min, PairsTwice ?? false) { Offset = Offset ?? Rational.Zero }
        : null;

    /// <summary>The origin under which to read a file whose comments so far may hold <c># vartype=</c>.</summary>
    public static Origin UnderVartype(Origin origin, string firstRow = "")
    {
        var settings = origin.Settings;
        bool isForcedGraph = settings.Models?.IsGraph ?? settings.Format is not null;
        if (isForcedGraph || origin.Notes.Vartype is not var (line, kind))
            return origin;
        var declared = Declare(origin, kind, line);

        // dimod writes only triplets, so three of them are no matrix. Any other first row, such as "n m", is detected.
        bool startsWithTriplet = Csv.Split(firstRow, Fields.Blanks) is { Count: 3 };
        return settings.Format is null && startsWithTriplet
            ? declared with { Settings = declared.Settings with { Format = GraphFormat.EdgeList } }
            : declared;
    }

    /// <summary>
    /// As <see cref="Declare"/>, for a file that spells out its objective, so that each term counts once and they add
    /// up. The sense is null if the file has none.
    /// </summary>
    public static Origin DeclareFormula(Origin origin, ModelKind kind, Sense? sense, long line)
    {
        var said = Declare(origin, kind, line).Settings.Models!;
        if (said.PairsTwice == true)
            throw origin.Error(line, "this format counts each pair once, and --pairs says otherwise; leave it out");
        if (origin.Settings.Unweighted)
            throw origin.Error(line, "the coefficients are part of this model, so leave --unweighted out");
        if (sense is not null && said.Sense is not null && said.Sense != sense)
            throw origin.Error(line, "the file gives the sense, and --sense says otherwise; leave it out");
        var models = said with { Sense = sense ?? said.Sense };
        return origin with { Settings = origin.Settings with { Models = models, SumDuplicates = true } };
    }

    /// <summary>The origin under which to read a file that says on this line what kind of model it is.</summary>
    public static Origin Declare(Origin origin, ModelKind kind, long line)
    {
        string noun = new ModelConvention { Kind = kind }.Noun;
        if (origin.Settings.Models is not { IsGraph: false } said)
        {
            throw origin.Error(line, $"this is {noun}, not a graph; "
                + "models are for exact, bounds, search, check and conform, and for QuadraticModel.Load");
        }

        return said.Kind is null || said.Kind == kind
            ? origin.Under(said with { Kind = kind })
            : throw origin.Error(line, $"the file says that it is {noun}, and --model says otherwise; leave it out");
    }

    /// <summary>
    /// The input as these settings ask for it. A format without a diagonal gives a graph, whose edges are the pairs.
    /// </summary>
    public GraphInput Apply(GraphInput input)
    {
        if (input.Model is not null)
            return input;
        if (Convention is { } convention)
            return input.With(QuadraticModel.OfPairs(input.Graph, convention));
        return HasConvention ? throw new InputException(input.Name, null, NeedsKind) : input;
    }
}
