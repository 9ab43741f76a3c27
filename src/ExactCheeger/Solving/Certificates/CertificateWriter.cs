using System.Numerics;
using System.Text;
using System.Text.Json;
using ExactCheeger.Checker;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Solving.Bounds;
using Rationals;

namespace ExactCheeger.Solving.Certificates;

/// <summary>
/// The certificate format, from the solver's side. Each claim and each step of a proof takes one line. The version is
/// the lowest that holds all of it.
/// </summary>
internal sealed class CertificateWriter(Graph graph)
{
    private readonly List<(Action<Utf8JsonWriter> WriteFields, ComponentProof[] Proofs)> claims = [];
    private readonly HashSet<ComponentProof> proofs = [];

    // What the claims on λₙ and φ have proven for each quantity.
    private readonly Dictionary<Quantity, Rational> spectralBounds = [];

    private readonly List<string> undecidable = [];

    public Graph Graph => graph;

    /// <summary>The claims that are past the checker's sizes, each with the reason.</summary>
    public IEnumerable<string> Undecidable => undecidable.Distinct();

    /// <summary>Set when the graph is this model's. Cuts and bounds are then claimed in the model's terms.</summary>
    public QuadraticModel? Model { get; init; }

    public bool IsEmpty => claims.Count == 0;

    /// <summary>Whether proofs are attached even where the checker could try every vector instead.</summary>
    public bool ProvesSmallGraphs { get; init; }

    /// <summary>Whether some claim is of a kind that version 1 lacks.</summary>
    public bool NeedsVersion2 { get; set; }

    private int ActiveVertices =>
        Enumerable.Range(0, graph.VertexCount).Count(vertex => !graph.Adjacency.IsIsolated(vertex));

    private int Version =>
        Model is { Offset.IsZero: false } ? 3
        : proofs.Count > 0 || NeedsVersion2 || Model is not null ? 2
        : 1;

    public static IEnumerable<Rational> Entries<T>(T[] x)
        where T : IBinaryInteger<T> => x.Select(entry => new Rational(BigInteger.CreateChecked(entry)));

    public static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<Rational> values) =>
        json.WriteStrings(name, values.Select(value => value.ToText()));

    /// <summary>Any claim without a proof. Its numbers are in the weights as given.</summary>
    public void Add(string kind, Action<Utf8JsonWriter> writeFields)
    {
        if (kind is "noOtherEigenvalue")
            NoteIfPast(EigenClaims.MostSpectrumVertices, "that there is no other eigenvalue");
        if (kind is "minMaxAtLeast" or "minMaxAtMost")
            NoteIfPast(MinMaxClaims.MostVertices, "the min-max eigenvalues");
        Add(kind, writeFields, []);
    }

    /// <summary>Both ends of each value that is not null.</summary>
    public CertificateWriter Add(IEnumerable<ExactValue?> values)
    {
        foreach (var value in values.OfType<ExactValue>())
        {
            Attains(value.Witness);
            NoBetter(value);
        }

        return this;
    }

    /// <summary>The claims on λₙ and φ come first, because the checker derives other upper ends from them.</summary>
    public CertificateWriter Add(ProvenBounds bounds)
    {
        if (bounds.Spectral is { } spectral)
        {
            LambdaMax(spectral.LambdaMax);
            Phi(spectral.Phi);
        }

        return Add(Quantities.ConstantsAndMaxCut.Select(quantity => bounds.Values[quantity]));
    }

    public void Attains(TernaryCut cut) => Add("attains", json =>
    {
        WriteValue(json, cut.Quantity, cut.Value);
        WriteNumbers(json, "vector", Model is null ? Entries(cut.Vector) : Entries(Model.AssignmentOf(cut)));
    });

    /// <summary>A proof is written once, with the first claim that needs it.</summary>
    public void NoBetter(ExactValue value)
    {
        var quantity = value.Quantity;
        int enumerable = quantity.AllowsZeros() ? CutClaims.MostTernaryVertices : CutClaims.MostBinaryVertices;
        bool needsProof = !IsImplied(value) && (ProvesSmallGraphs || ActiveVertices > enumerable);
        string claim = $"the bound on {(Model is null ? quantity.Name() : "the objective")}";
        if (needsProof && value.Proofs.Count == 0 && !IsTrivial(value))
            NoteIfPast(enumerable, $"{claim}, which has no proof");
        else if (needsProof && quantity == Quantity.Cheeger && !value.Proofs.All(IsFiedler))
            NoteIfPast(Proof.MostCheegerVertices, claim);
        Add(
            "noBetter",
            json => WriteValue(json, quantity, value.Bound),
            needsProof ? [.. value.Proofs.Where(proofs.Add)] : []);

        static bool IsFiedler(ComponentProof proof) =>
            proof.Steps.FirstOrDefault(piece => !piece.IsEmpty).Span.IndexOf("\"fiedler "u8) >= 0;
    }

    public void WriteTo(Stream stream, string graphName)
    {
        using var json = new Utf8JsonWriter(stream);
        Put($"{{\"format\":\"{Certificate.Format}\",\"version\":{Version},\n\"graph\":");
        Open(_ => WriteGraph(json, graphName));
        if (Model is not null)
        {
            Put("},\n\"model\":");
            Open(_ => WriteModel(json, Model));
        }

        foreach (var (index, (writeFields, attached)) in claims.Index())
        {
            Put(index == 0 ? "},\n\"claims\":[\n" : "},\n");
            Open(writeFields);
            foreach (var (place, proof) in attached.Index())
            {
                Put(place == 0 ? ",\"proofs\":[\n" : ",\n");
                WriteProof(proof);
            }

            Put(attached.Length == 0 ? "" : "]");
        }

        Put("}\n]}\n");

        void Put(string text) => stream.Write(Encoding.UTF8.GetBytes(text));

        // Writes an object without its closing brace, so that long fields can follow as they are.
        void Open(Action<Utf8JsonWriter> writeFields)
        {
            json.WriteStartObject();
            writeFields(json);
            json.Flush();
            json.Reset();
        }

        void WriteProof(ComponentProof proof)
        {
            Open(_ =>
            {
                json.WriteNumber("component", proof.FirstVertex);
                json.WriteString("quantity", proof.Quantity.Name());
                json.WriteExact("value", proof.Value);
            });
            Put(",\"steps\":[");
            foreach (var (index, piece) in proof.Steps.Where(piece => !piece.IsEmpty).Index())
                stream.Write(index == 0 ? piece.Span[",".Length..] : piece.Span);
            Put("]}");
        }
    }

    private void Add(string kind, Action<Utf8JsonWriter> writeFields, ComponentProof[] attached) =>
        claims.Add(((json => json.WriteString("kind", kind)) + writeFields, attached));

    private void NoteIfPast(int mostVertices, string claim)
    {
        if (ActiveVertices is var active && active > mostVertices)
            undecidable.Add($"{claim}: it takes up to {mostVertices} vertices for that, not {active}");
    }

    private bool IsImplied(ExactValue value) => (value.Quantity.AllowsZeros() && value.Bound == 1)
        || (spectralBounds.TryGetValue(value.Quantity, out var implied) && value.Bound >= implied);

    // Every edge is satisfied, or a cut has the least weight that there can be.
    private bool IsTrivial(ExactValue value) => value.Quantity switch
    {
        Quantity.MaxCut => value.Bound >= graph.Weights.ToTrueScale(graph.Weights.Total - graph.Weights.NegativeTotal),
        Quantity.Cheeger => value.Bound * graph.Weights.Total <= 1,
        _ => value.Bound >= 1,
    };

    private void LambdaMax(LambdaBound bound)
    {
        Add("lambdaMaxAtLeast", json =>
        {
            json.WriteExact("value", bound.Interval.Lower);
            WriteNumbers(json, "vector", Entries(bound.Vector));
        });
        Add("lambdaMaxAtMost", json => json.WriteExact("value", bound.Interval.Upper));
        spectralBounds[Quantity.HPlus] = spectralBounds[Quantity.HHatPlus] = (bound.Interval.Upper / 2).Reduced();
    }

    private void Phi(PhiBound bound)
    {
        var weights = graph.Weights;
        Add("phiAtLeast", json =>
        {
            json.WriteExact("value", bound.Interval.Lower);
            WriteNumbers(json, "scales", bound.Factor.Scales);
            json.WriteList("rows", bound.Factor.Rows, row =>
            {
                json.WriteStartArray();
                foreach (var entry in Entries(row))
                    json.WriteStringValue(entry.ToText());
                json.WriteEndArray();
            });
        });
        Add("phiAtMost", json =>
        {
            var degrees = graph.Degrees<BigInteger>().Select(weights.ToTrueScale);
            json.WriteExact("value", bound.Interval.Upper);
            WriteNumbers(json, "diagonal", bound.Ratios.Zip(degrees, (ratio, degree) => ratio * degree));
        });
        var mostCut = (bound.Interval.Upper / 2 * weights.Total).Floor();
        spectralBounds[Quantity.HMax] = Exact.Ratio(mostCut, weights.Total);
        spectralBounds[Quantity.MaxCut] = weights.ToTrueScale(mostCut - weights.NegativeTotal);
    }

    private void WriteGraph(Utf8JsonWriter json, string name)
    {
        json.WriteString("name", name);
        json.WriteStrings("vertices", graph.Labels);
        WriteTriples(json, "edges", graph.Edges);
    }

    private void WriteValue(Utf8JsonWriter json, Quantity quantity, Rational value)
    {
        json.WriteString("quantity", Model is null ? quantity.Name() : "objective");
        json.WriteExact("value", Model?.ValueOfCut(value) ?? value);
    }

    private static void WriteModel(Utf8JsonWriter json, QuadraticModel model)
    {
        json.WriteString("kind", model.Convention.KindName);
        json.WriteString("sense", model.Convention.SenseName);
        if (!model.Offset.IsZero)
            json.WriteExact("offset", model.Offset);
        WriteTriples(json, "terms", model.Terms);
    }

    private static void WriteTriples(
        Utf8JsonWriter json, string name, IEnumerable<(int I, int J, Rational W)> triples) =>
        json.WriteList(name, triples, triple =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(triple.I);
            json.WriteNumberValue(triple.J);
            json.WriteStringValue(triple.W.ToText());
            json.WriteEndArray();
        });
}
