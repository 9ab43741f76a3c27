// A user's program that calls every entry point of release 1.0.0. .ci/compatibility builds it against each release and
// runs that binary on today's library, so it may use nothing newer. Expected values are closed forms.
using System.Runtime.CompilerServices;
using ExactCheeger;
using Rationals;

var triangle = Graph.FromEdges(3, [(0, 1), (1, 2), (0, 2)]);
var petersen = Graph.Load("petersen");
int checks = 0;

BuildGraphs();
ReadGraphs();
Solve();
RunThePapersAlgorithms();
DecideEigenpairs();
ProveBounds();
CheckClaims();
ReadTheCorpus();
UseOptions();
Console.WriteLine($"{checks} checks passed on version {typeof(Oracle).Assembly.GetName().Version}");

void BuildGraphs()
{
    Expect(petersen is { VertexCount: 10, EdgeCount: 15 });
    var path = Graph.FromWeightedEdges(3, [(2, 1, Ratio(-1, 2)), (0, 1, 3)]);
    Expect(path.Edges.SequenceEqual([(0, 1, 3), (1, 2, Ratio(-1, 2))]));
    Expect(path.Labels.SequenceEqual(["0", "1", "2"]));
    Expect(Throws<ArgumentException>(() => Graph.FromEdges(2, [(0, 0)])));
}

void ReadGraphs()
{
    List<string> warnings = [];
    var options = new ReadOptions
    {
        Format = GraphFormat.EdgeList,
        HasHeader = true,
        WeightName = "cost",
        SumDuplicates = true,
        IgnoreCounts = false,
        Warn = warnings.Add,
    };
    const string Text = "source,target,cost\na,b,0.1\na,b,0.2\nb,b,1\n";
    var summed = Graph.Parse(Text, options);
    Expect(summed.Labels.SequenceEqual(["a", "b"]) && summed.Edges.Single().Weight == Ratio(3, 10));
    Expect(warnings.Exists(warning => warning.Contains("loop")));
    Expect(Graph.Parse("1 2 5\n2 3 7\n", new() { Unweighted = true }).Edges.All(edge => edge.Weight == 1));
    Expect(options == options with { } && options != options with { Unweighted = true });
    Expect(Throws<InputException>(() => Graph.Load("no-such-graph")));

    // K₃ and K₄ in graph6.
    string file = Path.GetTempFileName();
    File.WriteAllText(file, "Bw\nC~\n");
    int[] sizes = [.. Graph.LoadAll(file, new() { Format = GraphFormat.Graph6 }).Select(graph => graph.EdgeCount)];
    File.Delete(file);
    Expect(sizes is [3, 6]);
}

void Solve()
{
    // A cut of a triangle has two of its three edges, and leaving a vertex out does no better.
    var constants = Oracle.Solve(triangle);
    Expect(constants.HPlus.Value == Ratio(2, 3) && constants.HHatPlus.Value == Ratio(2, 3));
    Expect(constants.HMax.Value == Ratio(2, 3) && constants.MaxCut.Value == 2);

    // The maximum cut of Kₙ is ⌊n²/4⌋.
    var complete = Oracle.SolveFor(Graph.Load("complete:7"), Quantity.MaxCut);
    Expect(complete.Proven && complete.Bound == 12 && complete.Value == 12);
    Expect(complete.Witness.Quantity == Quantity.MaxCut && complete.Witness.Value == 12);
    Expect(complete.Witness.Plus.Count() * complete.Witness.Minus.Count() == 12);
    Expect(Math.Abs(complete.Witness.Sides.Sum(side => side)) == 1);

    // Two edges part a cycle into halves, each of volume n.
    Expect(Oracle.SolveFor(Graph.Load("cycle:8"), Quantity.Cheeger).Value == Ratio(2, 8));
}

// The top eigenvector of a bipartite graph has the signs of its two classes, so every variant cuts all edges.
void RunThePapersAlgorithms()
{
    var hexagon = Graph.Load("cycle:6");
    foreach (var objective in new[] { Objective.HPlus, Objective.HHatPlus })
    {
        foreach (var engine in new[] { Engine.Fast, Engine.Exact })
        {
            var run = Oracle.RunInversePower(hexagon, objective, engine);
            Expect(run.Converged && run.Threshold.Value == 1 && run.Result.Value == 1);
            Expect(run.Eigenvalue == Rational.Zero && run.Trace[^1] == 0);
            foreach (var partition in new[] { Partition.InversePower, Partition.Threshold, Partition.Optimal })
            {
                var recursive = Oracle.RunRecursiveCut(hexagon, partition, objective, engine);
                Expect(recursive is { Finished: true, Converged: true, Levels: 1 } && recursive.Cut.Value == 6);
            }
        }
    }
}

// A vector that attains h⁺ is an eigenvector with the eigenvalue 1 − h⁺, and a vector has only one eigenvalue.
void DecideEigenpairs()
{
    var yes = Oracle.DecideEigenpair(triangle, SpectralOperator.Signless, Ratio(1, 3), [1, -1, -1]);
    Expect(yes is { IsEigenpair: true, FirstSubgradients.Length: 3, SecondSubgradients.Length: 3 });
    var no = Oracle.DecideEigenpair(triangle, SpectralOperator.Signless, Ratio(1, 2), [1, -1, -1]);
    Expect(no is { IsEigenpair: false, FarkasVector.Length: 3 });
    Expect(Oracle.DecideEigenpair(triangle, SpectralOperator.Modified, Ratio(1, 3), [1, -1, -1]).IsEigenpair);
    Expect(Oracle.DecideEigenpair(triangle, SpectralOperator.Laplacian, 0, [1, 1, 1]).IsEigenpair);
}

// The Petersen graph is cubic with the least adjacency eigenvalue −2, and φ = λₙ because it is vertex-transitive.
void ProveBounds()
{
    var bounds = Oracle.ProveBounds(petersen);
    Expect(bounds.IsComplete && Encloses(bounds.LambdaMax, Ratio(5, 3)) && Encloses(bounds.Phi, Ratio(5, 3)));
    Expect(bounds.MaxCut.IsExact && bounds.MaxCut.ToString() == "[12, 12]" && Encloses(bounds.HMax, Ratio(4, 5)));
    Expect(bounds.HPlus.Upper >= Ratio(4, 5) && bounds.HHatPlus.Upper >= bounds.HPlus.Lower);
    Expect(bounds.Witnesses[Quantity.MaxCut].Value == 12);
    Expect(bounds.MaxCut == bounds.MaxCut with { } && bounds.MaxCut != bounds.HMax);
}

void CheckClaims()
{
    Expect(Oracle.Check(petersen, new() { Value = 12 }).Verdict == Verdict.Confirmed);
    var doubled = Oracle.Check(petersen, new() { Value = 24 });
    Expect(doubled.Verdict == Verdict.Refuted && doubled.Actual == (Rational)12);
    Expect(doubled.ToString().Contains(doubled.Detail));

    var empty = Oracle.Check(triangle, new() { Sides = [1, 1, 1], Optimal = true });
    Expect(empty.Verdict == Verdict.Refuted && empty.Better!.Value == 2);
    var near = new CutClaim { Quantity = Quantity.HMax, Value = Ratio(67, 100), Tolerance = Ratio(1, 100) };
    Expect(Oracle.Check(triangle, near).Verdict == Verdict.Confirmed);
}

void ReadTheCorpus()
{
    var known = Oracle.Corpus.Single(each => each.Name == "complete:3");
    Expect(known.Graph.EdgeCount == 3 && known.Tags.Contains("family") && known.ToString() == known.Name);
    Expect(known.Optima[Quantity.MaxCut].Value == 2 && known.Spectra[SpectralOperator.Signless][0] == Ratio(1, 3));

    // There are 1, 2, 4, 11, 34, 156 and 1044 graphs on 1 to 7 vertices.
    Expect(Oracle.Corpus.Count(each => each.Tags.Contains("small")) == 1252);
}

void UseOptions()
{
    var options = new OracleOptions
    {
        Threads = 1,
        Seed = 7,
        TimeLimit = TimeSpan.FromHours(1),
        Progress = new Progress<OracleProgress>(report => Console.Error.WriteLine(report.Message)),
    };
    Expect(Oracle.Solve(petersen, options, CancellationToken.None).MaxCut.Value == 12);
    Expect(options == options with { } && options != options with { Seed = 8 });
    Expect(Throws<ArgumentOutOfRangeException>(() => new OracleOptions { Threads = 0 }));
    Expect(Throws<OperationCanceledException>(() => Oracle.Solve(petersen, options, new(canceled: true))));
}

void Expect(bool holds, [CallerArgumentExpression(nameof(holds))] string condition = "")
{
    if (!holds)
        throw new InvalidOperationException($"Not true: {condition}");
    checks++;
}

static Rational Ratio(int numerator, int denominator) => new(numerator, denominator);

static bool Encloses(Interval interval, Rational value) => interval.Lower <= value && value <= interval.Upper;

static bool Throws<T>(Func<object> call)
    where T : Exception
{
    try
    {
        call();
        return false;
    }
    catch (T)
    {
        return true;
    }
}
