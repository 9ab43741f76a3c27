namespace ExactCheeger.Solving.Tree;

/// <summary>
/// The effort that is left in a tree. Forecasts rank goals well, but their scale is wrong by a factor that depends on
/// the graph and grows with the goal. So goals are sorted into classes by their forecasts, and each class learns its
/// factor from its turns: a goal takes what its turn spent, and what the goals that it left open take. This is Chen's
/// stratified form of Knuth's estimate, with the search itself as the sample.
/// </summary>
internal sealed class Estimate
{
    // Each class spans a factor of 4, and together they span the horizon.
    private const int Classes = 48;

    // A class starts from the factor of the one below, which counts for this many turns.
    private const double TurnsOfPrior = 0.5;

    // Goals that are left in their turn's own class could make its factor infinite, so at most this fraction counts.
    private const double MostFractionKept = 0.75;

    // The forecast for the whole tree counts for this many turns.
    private const double TurnsOfFirstForecast = 24;

    private readonly int[] turns = new int[Classes];
    private readonly double[] forecasts = new double[Classes];
    private readonly double[] efforts = new double[Classes];

    // By the class of the goal, and then of the goals that it left open: the sum of their forecasts.
    private readonly double[,] leftOpen = new double[Classes, Classes];

    public void Add(double forecast, double effort, IEnumerable<double> forecastsLeft)
    {
        int own = ClassOf(forecast);
        turns[own]++;
        forecasts[own] += forecast;
        efforts[own] += effort;
        foreach (double each in forecastsLeft)
            leftOpen[own, ClassOf(each)] += each;
    }

    /// <summary>One goal from each class about which a turn would teach most: the large, and the seldom seen.</summary>
    public IEnumerable<Node> LeastKnown(IEnumerable<Node> oldestFirst) => oldestFirst
        .DistinctBy(node => ClassOf(node.Size))
        .OrderByDescending(node => Math.Pow(node.Size, 0.25) / Math.Pow(1 + turns[ClassOf(node.Size)], 2));

    /// <param name="open">The goals.</param>
    /// <param name="spent">The effort so far.</param>
    /// <param name="firstForecast">That for the whole tree, from its fork. A resumed tree has none.</param>
    public double EffortLeft(IEnumerable<Node> open, double spent, double? firstForecast)
    {
        double[] factors = Factors();
        double left = open.Sum(node => node.Size * factors[ClassOf(node.Size)]);
        if (firstForecast is not double whole)
            return left;

        // Few turns may miss the hard goals. But the first forecast can be far too high, so it needs some support.
        double prior = Math.Clamp(whole - spent, 2 * spent, Math.Max(left, 10 * spent));
        double weight = TurnsOfFirstForecast / (TurnsOfFirstForecast + turns.Sum());
        return Math.Pow(left, 1 - weight) * Math.Pow(prior, weight);
    }

    private static int ClassOf(double forecast) => Math.Clamp(Math.ILogB(1 + forecast) / 2, 0, Classes - 1);

    private double[] Factors()
    {
        var factors = new double[Classes];
        for (int own = 0; own < Classes; own++)
        {
            double prior = TurnsOfPrior * Math.Pow(4, own + 0.5);
            double effort = efforts[own] + (prior * (own == 0 ? 1 : factors[own - 1]));
            for (int lower = 0; lower < own; lower++)
                effort += leftOpen[own, lower] * factors[lower];
            double kept = Math.Min(leftOpen[own, own], MostFractionKept * forecasts[own]);
            factors[own] = effort / (forecasts[own] - kept + prior);
        }

        return factors;
    }
}
