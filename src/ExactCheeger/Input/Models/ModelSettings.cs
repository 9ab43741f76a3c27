using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;
using Rationals;

namespace ExactCheeger.Input.Models;

/// <summary>What the user has said about models, to a command that takes them. Null is for what was not said.</summary>
internal sealed record ModelSettings(ModelKind? Kind = null, Sense? Sense = null, bool? PairsTwice = null)
{
    public const string OnlyObjective = "a model has only its objective, so leave the quantity out";
    public const string NeedsKind = "--sense, --pairs and --offset are for models; add --model qubo or --model ising";

    private const string Vartype = @"^#.*?vartype[:=]\s*(?<kind>BINARY|SPIN)\b";

    /// <summary>The file is a graph, whatever it says itself.</summary>
    public bool IsGraph { get; init; }

    /// <summary>The constant term. It replaces one that the file states.</summary>
    public Rational? Offset { get; init; }

    /// <summary>Whether something was said that only a model can have.</summary>
    public bool HasConvention => Sense is not null || PairsTwice is not null || Offset is not null;

    /// <summary>Null while the input is taken for a graph.</summary>
    public ModelConvention? Convention => Kind is { } kind
        ? new(kind, Sense ?? ExactCheeger.Sense.Min, PairsTwice ?? false) { Offset = Offset ?? Rational.Zero }
        : null;

    /// <summary>The origin under which to read a file whose comments may hold dimod's <c># vartype=</c>.</summary>
    public static Origin UnderVartype(Origin origin, Comments comments, ReadOnlySpan<char> firstRow)
    {
        var settings = origin.Settings;
        bool isForcedGraph = settings.Models?.IsGraph ?? settings.Format is not null;
        if (isForcedGraph || comments.Find(Vartype, above: long.MaxValue) is not var (line, match))
            return origin;
        bool isBinary = match.Groups["kind"].Value.Equals("BINARY", StringComparison.OrdinalIgnoreCase);
        var declared = Declare(origin, isBinary ? ModelKind.Qubo : ModelKind.Ising, line);

        // dimod writes only triplets, so three of them are no matrix. Any other first row, such as "n m", is detected.
        bool startsWithTriplet = Csv.Split(firstRow.ToString(), Fields.Blanks) is { Count: 3 };
        return settings.Format is null && startsWithTriplet
            ? declared with { Settings = declared.Settings with { Format = GraphFormat.EdgeList } }
            : declared;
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
            ? origin with { Settings = origin.Settings with { Models = said with { Kind = kind } } }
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
