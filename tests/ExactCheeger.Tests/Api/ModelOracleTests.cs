using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;
using Term = (int I, int J, Rationals.Rational C);

namespace ExactCheeger.Tests.Api;

/// <summary>Models against a brute force of their own terms, which knows nothing of cuts.</summary>
public class ModelOracleTests
{
    private static readonly OracleOptions OneThread = new() { Threads = 1 };

    public static TheoryData<ModelKind, Sense> Conventions => new()
    {
        { ModelKind.Qubo, Sense.Min }, { ModelKind.Qubo, Sense.Max },
        { ModelKind.Ising, Sense.Min }, { ModelKind.Ising, Sense.Max },
    };

    [Theory]
    [MemberData(nameof(Conventions))]
    public void SolveCertifyAndCheck_RandomModels_AgreeWithBruteForce(ModelKind kind, Sense sense)
    {
        for (ulong seed = 0; seed < 60; seed++)
        {
            var (n, terms) = Draw(seed, (int)(seed % 9));
            var model = QuadraticModel.FromTerms(kind, n, terms, sense);
            var (optimum, best) = BruteForce(kind, sense, n, terms);

            using var certificate = new MemoryStream();
            var value = ModelOracle.Certify(model, certificate, OneThread);
            Assert.Equal((optimum, optimum), (value.Value, Objective(terms, [.. value.Solution])));
            certificate.Position = 0;
            var verified = Oracle.Verify(certificate, OneThread);
            Assert.Equal(Verdict.Confirmed, verified.Verdict);
            Assert.Equal(model.Terms, verified.Model!.Terms);

            Assert.Equal(Verdict.Confirmed, Check(new() { Value = optimum }).Verdict);
            Assert.Equal(Verdict.Confirmed, Check(new() { Value = optimum, Sides = best, Optimal = true }).Verdict);
            var step = Exact.Ratio(sense == Sense.Min ? 1 : -1, 7);
            Assert.Equal((Verdict.Refuted, optimum), Outcome(new() { Value = optimum + step }));
            Assert.Equal(Verdict.Refuted, Check(new() { Value = optimum - step, Optimal = false }).Verdict);
            Assert.Equal(Verdict.Confirmed, Check(new() { Value = optimum + step, Optimal = false }).Verdict);

            int[] other = Assignment(kind, n, (int)seed);
            var worse = Check(new() { Sides = other, Optimal = true });
            Assert.Equal(Objective(terms, other) == optimum, worse.Verdict == Verdict.Confirmed);
            Assert.Equal(optimum, Objective(terms, [.. worse.BetterSolution ?? other]));

            ClaimResult Check(CutClaim claim) => ModelOracle.Check(model, claim, OneThread);

            (Verdict, Rational?) Outcome(CutClaim claim) => (Check(claim).Verdict, Check(claim).Actual);
        }
    }

    [Theory]
    [MemberData(nameof(Conventions))]
    public void BoundsAndSearch_RandomModels_EncloseTheOptimum(ModelKind kind, Sense sense)
    {
        for (ulong seed = 0; seed < 6; seed++)
        {
            var (n, terms) = Draw(seed, 2 * (int)seed);
            var model = QuadraticModel.FromTerms(kind, n, terms, sense);
            var optimum = BruteForce(kind, sense, n, terms).Value;
            Assert.All([ModelOracle.ProveBounds(model, OneThread), ModelOracle.Search(model, OneThread)], value =>
            {
                Assert.Equal(optimum, Objective(terms, [.. value.Solution]));
                Assert.True(sense == Sense.Min ? value.Bound <= optimum : value.Bound >= optimum);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Conventions))]
    public void Conform_BruteForce_PassesAndWithoutLinearTermsFails(ModelKind kind, Sense sense)
    {
        var asked = new ConformOptions { Suite = "quick,integer" };
        Assert.Equal(Verdict.Confirmed, ModelOracle.Conform(model => Solve(model, true), kind, sense, asked).Verdict);
        var faulty = ModelOracle.Conform(model => Solve(model, false), kind, sense, asked);
        Assert.Equal((Verdict.Refuted, 1), (faulty.Verdict, faulty.CounterexampleModel!.VariableCount));

        CutClaim Solve(QuadraticModel model, bool keepsLinear)
        {
            Term[] terms = [.. model.Terms.Where(term => keepsLinear || term.I != term.J)];
            var (value, best) = BruteForce(kind, sense, model.VariableCount, terms);
            return new() { Value = value, Sides = best };
        }
    }

    [Theory]
    [InlineData("\"terms\":[[0,0,\"-1\"]", "\"terms\":[[0,0,\"-2\"]", "the graph is not that of the model")]
    [InlineData("[1,2,\"-4\"]]", "[1,2,\"-4\"],[0,2,\"-9\"]]", "the graph is not that of the model")]
    [InlineData("\"sense\":\"min\"", "\"sense\":\"max\"", "the graph is not that of the model")]
    [InlineData("\"kind\":\"qubo\"", "\"kind\":\"ising\"", "no spin")]
    [InlineData("\"value\":\"-2\"}", "\"value\":\"-1\"}", "a cut attains 2")]
    [InlineData("\"value\":\"-2\",", "\"value\":\"-3\",", "the vector's value is -2")]
    [InlineData("[\"0\",\"1\",\"1\"]", "[\"-1\",\"1\",\"1\"]", "no bit")]
    public void Verify_CorruptedCertificate_IsRefuted(string original, string corrupted, string reason)
    {
        string text = CertificateOf(QuadraticModel.Parse("p qubo 0 3 2 2\n0 0 -1\n1 1 2\n0 1 3\n1 2 -4"));
        Assert.Contains(original, text, StringComparison.Ordinal);
        var result = Verify(text.Replace(original, corrupted, StringComparison.Ordinal));
        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains(reason, result.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"version\":2", "\"version\":1")]
    [InlineData("\"objective\"", "\"maxCut\"")]
    [InlineData("\"terms\":[[0,0", "\"terms\":[[0,1")]
    public void Verify_MalformedModel_IsNoCertificate(string original, string corrupted)
    {
        string text = CertificateOf(QuadraticModel.FromTerms(ModelKind.Ising, 1, [(0, 0, 1)]));
        Assert.Throws<InputException>(() => Verify(text.Replace(original, corrupted, StringComparison.Ordinal)));
    }

    [Fact]
    public void Certify_TooLargeToEnumerate_CarriesAProof()
    {
        var (n, terms) = Draw(1, 30);
        string text = CertificateOf(QuadraticModel.FromTerms(ModelKind.Ising, n, terms));
        Assert.Contains("\"proofs\"", text, StringComparison.Ordinal);
        Assert.Equal(Verdict.Confirmed, Verify(text).Verdict);
    }

    // The objective is v₁ + v₂ − 3v₁v₂, or with −6 if the pair counts twice.
    [Theory]
    [InlineData(ModelKind.Qubo, Sense.Min, false, -1)]
    [InlineData(ModelKind.Qubo, Sense.Min, true, -4)]
    [InlineData(ModelKind.Qubo, Sense.Max, false, 1)]
    [InlineData(ModelKind.Ising, Sense.Min, false, -5)]
    [InlineData(ModelKind.Ising, Sense.Max, true, 6)]
    public void Parse_Options_SetTheObjective(ModelKind kind, Sense sense, bool pairsTwice, int optimum)
    {
        var options = new ModelReadOptions { Kind = kind, Sense = sense, PairsTwice = pairsTwice };
        var model = QuadraticModel.Parse("2 3\n1 1 1\n2 2 1\n1 2 -3\n", options);
        Assert.Equal(new Rational(optimum), ModelOracle.Solve(model).Value);
    }

    [Fact]
    public void Members_BadArguments_AreRefused()
    {
        var model = QuadraticModel.FromTerms(ModelKind.Qubo, 2, [(0, 1, 1)]);
        Assert.Throws<ArgumentException>(() => QuadraticModel.FromTerms(ModelKind.Qubo, 2, [(0, 2, 1)]));
        Assert.Throws<ArgumentException>(() => QuadraticModel.FromTerms(ModelKind.Qubo, 2, [(0, 1, default)]));
        Assert.Throws<ArgumentException>(() => model.Evaluate([1, -1]));
        Assert.Throws<ArgumentException>(() => ModelOracle.Check(model, new() { Sides = [1, 0, 1] }));
        Assert.Throws<ArgumentException>(() => ModelOracle.Check(model, new() { Value = 0, Quantity = Quantity.HMax }));
        Assert.Throws<InputException>(() => QuadraticModel.Parse("1 2 3"));
        Assert.Throws<ArgumentOutOfRangeException>(() => new ModelReadOptions { Kind = (ModelKind)2 });
    }

    private static string CertificateOf(QuadraticModel model)
    {
        using var stream = new MemoryStream();
        ModelOracle.Certify(model, stream, OneThread);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static VerificationResult Verify(string text) =>
        Oracle.Verify(new MemoryStream(Encoding.UTF8.GetBytes(text)), OneThread);

    // Pairs come in either order and may repeat.
    private static (int Count, Term[] Terms) Draw(ulong seed, int n)
    {
        var random = new SeededRandom(seed);
        var terms = Enumerable.Range(0, n * (1 + random.Next(4)))
            .Select(_ => (random.Next(n), random.Next(n), Exact.Ratio(random.Next(19) - 9, 1 + random.Next(3))));
        return (n, [.. terms]);
    }

    private static int[] Assignment(ModelKind kind, int n, int bits) =>
        [.. Enumerable.Range(0, n).Select(i => (bits >> i & 1) == 1 ? 1 : kind == ModelKind.Qubo ? 0 : -1)];

    private static Rational Objective(Term[] terms, int[] v) => terms
        .Select(term => term.C * (term.I == term.J ? v[term.I] : v[term.I] * v[term.J]))
        .Aggregate(Rational.Zero, (sum, value) => (sum + value).Reduced());

    private static (Rational Value, int[] Best) BruteForce(ModelKind kind, Sense sense, int n, Term[] terms)
    {
        var all = Enumerable.Range(0, 1 << n)
            .Select(bits => Assignment(kind, n, bits))
            .Select(v => (Value: Objective(terms, v), v));
        return sense == Sense.Min ? all.MinBy(each => each.Value) : all.MaxBy(each => each.Value);
    }
}
