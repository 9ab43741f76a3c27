using Rationals;

namespace ExactCheeger.Tests.Cli;

public class RscCommandTests
{
    [Theory]
    [InlineData("hPlus")]
    [InlineData("hHatPlus")]
    public void Rsc_LevelCuts_HaveTheirValuesOnWhatEarlierLevelsLeft(string objective)
    {
        const string Name = "random:60,0.05,3";
        var json = Tool.Run("rsc", Name, "--partition", "2tsc", "--objective", objective, "--json").Json;
        var levels = json.At("levelCuts").EnumerateArray().ToArray();
        Assert.Equal(json.At("levels").GetInt32(), levels.Length);
        Assert.True(levels.Length > 1);
        var edges = Graph.Load(Name).Edges.ToList();
        foreach (var level in levels)
        {
            var x = new int[60];
            foreach (var (side, sign) in new[] { ("plus", 1), ("minus", -1) })
            {
                foreach (var label in level.At(side).EnumerateArray())
                    x[int.Parse(label.GetString()!, provider: null)] = sign;
            }

            int across = edges.Count(edge => x[edge.U] * x[edge.V] < 0);
            int volume = edges.Sum(edge => Math.Abs(x[edge.U]) + Math.Abs(x[edge.V]));
            int boundary = edges.Count(edge => Math.Abs(x[edge.U] + x[edge.V]) == 1);
            var value = objective == "hPlus"
                ? new Rational(2 * across, volume)
                : new Rational((2 * across) + boundary, volume + boundary);
            Assert.Equal(value.CanonicalForm.ToString(), level.Text("value"));
            edges.RemoveAll(edge => x[edge.U] != 0 || x[edge.V] != 0);
        }
    }
}
