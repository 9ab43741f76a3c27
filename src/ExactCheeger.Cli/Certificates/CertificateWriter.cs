using System.Numerics;
using System.Text.Json;
using ExactCheeger.Checker;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.Theorems;
using ExactCheeger.Solving.Bounds;
using Rationals;

namespace ExactCheeger.Cli.Certificates;

/// <summary>The certificate format, from the solver's side. Each claim takes one line, and every number is in the weights as given.</summary>
internal sealed class CertificateWriter(GraphInput input)
{
    private readonly List<Action<Utf8JsonWriter>> claims = [];

    public bool IsEmpty => claims.Count == 0;

    private Graph Graph => input.Graph;

    public void Attains(TernaryCut cut) => Add("attains", json =>
    {
        json.WriteString("quantity", cut.Quantity.Name());
        json.WriteExact("value", cut.Value);
        WriteNumbers(json, "vector", Entries(cut.Vector));
    });

    public void NoBetter(Quantity quantity, Rational bound) => Add("noBetter", json =>
    {
        json.WriteString("quantity", quantity.Name());
        json.WriteExact("value", bound);
    });

    public void Eigenpair(SpectralOperator op, Rational mu, IEnumerable<Rational> x, EigenpairDecision decision) =>
        Add(decision.IsEigenpair ? "eigenpair" : "notEigenpair", json =>
        {
            json.WriteString("operator", op.Name());
            json.WriteExact("value", mu);
            WriteNumbers(json, "vector", x);
            if (decision.IsEigenpair)
                WriteNumbers(json, "subgradients", decision.Subgradients.First.Concat(decision.Subgradients.Second));
            else
                WriteNumbers(json, "farkas", decision.Farkas);
        });

    public void NoOtherEigenvalue(SpectralOperator op, IEnumerable<Rational> values) => Add("noOtherEigenvalue", json =>
    {
        json.WriteString("operator", op.Name());
        WriteNumbers(json, "values", values);
    });

    public void InnerOptimum(Step step, InnerDual dual) => Add("innerOptimum", json =>
    {
        json.WriteExact("factor", new Rational(step.Problem.EdgeScale));
        WriteNumbers(json, "linear", step.Problem.Linear.Select(Graph.Weights.ToTrueScale));
        json.WriteExact("value", dual.Minimum * Graph.Weights.Unit);
        WriteNumbers(json, "vector", Entries(step.Minimiser));
        WriteNumbers(json, "dual", dual.Subgradients);
    });

    public void LambdaMax(LambdaBound bound)
    {
        Add("lambdaMaxAtLeast", json =>
        {
            json.WriteExact("value", bound.Interval.Lower);
            WriteNumbers(json, "vector", Entries(bound.Vector));
        });
        Add("lambdaMaxAtMost", json => json.WriteExact("value", bound.Interval.Upper));
    }

    public void Phi(PhiBound bound)
    {
        Add("phiAtLeast", json =>
        {
            json.WriteExact("value", bound.Interval.Lower);
            WriteNumbers(json, "scales", bound.Factor.Scales);
            json.WriteStartArray("rows");
            foreach (var row in bound.Factor.Rows)
                WriteNumbers(json, null, Entries(row));
            json.WriteEndArray();
        });
        Add("phiAtMost", json =>
        {
            json.WriteExact("value", bound.Interval.Upper);
            WriteNumbers(
                json, "diagonal", bound.Ratios.Zip(Graph.Degrees<BigInteger>(), (ratio, degree) => ratio * Graph.Weights.ToTrueScale(degree)));
        });
    }

    public void WriteTo(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        Put($"{{\"format\":\"{Certificate.Format}\",\"version\":{Certificate.Version},\n\"graph\":", WriteGraph);
        for (int i = 0; i < claims.Count; i++)
            Put(i == 0 ? ",\n\"claims\":[\n" : ",\n", claims[i]);
        stream.Write("\n]}\n"u8);

        void Put(string before, Action<Utf8JsonWriter> writeFields)
        {
            stream.Write(System.Text.Encoding.UTF8.GetBytes(before));
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
            json.Flush();
            json.Reset();
        }
    }

    public static IEnumerable<Rational> Entries<T>(T[] x)
        where T : IBinaryInteger<T> => x.Select(entry => new Rational(BigInteger.CreateChecked(entry)));

    private static void WriteNumbers(Utf8JsonWriter json, string? name, IEnumerable<Rational> values)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (var value in values)
            json.WriteStringValue(value.ToText());
        json.WriteEndArray();
    }

    private void Add(string kind, Action<Utf8JsonWriter> writeFields) => claims.Add((json => json.WriteString("kind", kind)) + writeFields);

    private void WriteGraph(Utf8JsonWriter json)
    {
        json.WriteString("name", input.Name);
        json.WriteStrings("vertices", Graph.Labels);
        json.WriteStartArray("edges");
        foreach (var (u, v, weight) in Graph.Edges)
        {
            json.WriteStartArray();
            json.WriteNumberValue(u);
            json.WriteNumberValue(v);
            json.WriteStringValue(weight.ToText());
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
