using ExactCheeger.Studies.Census;

namespace ExactCheeger.Tests.Studies.Census;

public class ConditionTests
{
    // FCXe_, with 7/8 < 8/9 < 9/10.
    private static readonly Constants Separated = new(7, 8, 7, new(16, 18), new(9, 10));

    [Theory]
    [InlineData("hMax<hPlus", true)]
    [InlineData(" HMAX < hplus < hHatPlus ", true)]
    [InlineData("hMax<hHatPlus<hPlus", false)]
    [InlineData("hPlus=8/9", true)]
    [InlineData("hPlus==0.888888889", false)]
    [InlineData("hPlus!=8/9", false)]
    [InlineData("hPlus!=1", true)]
    [InlineData("hHatPlus>=9e-1", true)]
    [InlineData("hHatPlus>0.9", false)]
    [InlineData("hMax<=0.875", true)]
    [InlineData("hMax<0.875", false)]
    [InlineData("hHatPlus-hMax=1/40", true)]
    [InlineData("hMax - hHatPlus = -1/40", true)]
    [InlineData("edges-maxCut=1 and vertices=7", true)]
    [InlineData("edges=8 && vertices=8", false)]
    [InlineData("edges=8 or vertices=1 and edges=1", true)]
    [InlineData("edges=1 || vertices=1", false)]
    public void Holds_KnownGraph_ComparesExactly(string text, bool expected) =>
        Assert.Equal(expected, Condition.Parse(text).Holds(Separated));

    [Theory]
    [InlineData("hMax=hPlus", false)]
    [InlineData("hHatPlus!=1", false)]
    [InlineData("1-hMax>=0", false)]
    [InlineData("maxCut=0", true)]
    public void Holds_GraphWithoutEdges_IsFalseForRatios(string text, bool expected) =>
        Assert.Equal(expected, Condition.Parse(text).Holds(new(3, 0, 0, default, default)));

    [Theory]
    [InlineData("", "compares nothing")]
    [InlineData("hMax", "'hMax' compares nothing")]
    [InlineData("hMax<1 and", "compares nothing")]
    [InlineData("hMax<", "'' is neither a number")]
    [InlineData("hMin<1", "'hMin' is neither a number nor one of hMax")]
    [InlineData("(hMax<1)", "'(hMax' is neither")]
    [InlineData("hMax=<1", "'=<' is none of")]
    [InlineData("hMax<1/0", "'1/0' is neither")]
    [InlineData("1-hMax-hPlus<0", "'hMax-hPlus' is neither")]
    [InlineData("hMax<0.12345678901", "more than 9 digits")]
    public void Parse_Nonsense_SaysWhatIsWrong(string text, string message) =>
        Assert.Contains(
            message, Assert.Throws<FormatException>(() => Condition.Parse(text)).Message, StringComparison.Ordinal);
}
