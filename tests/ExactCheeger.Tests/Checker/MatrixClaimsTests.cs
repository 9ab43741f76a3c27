using ExactCheeger.Checker;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker;

public class MatrixClaimsTests
{
    // λₙ is n/(n − 1) for Kₙ, 1 + cos(π/5) = 1.809016… for C₅, and 2 for a balanced graph.
    [Theory]
    [InlineData(Triangle, "3/2", "Confirmed", "Confirmed")]
    [InlineData(Triangle, "1499/1000", "Confirmed", "Refuted")]
    [InlineData(Triangle, "1501/1000", "Refuted", "Confirmed")]
    [InlineData(Triangle, "1", "Confirmed", "Refuted")]
    [InlineData("5 0-2:2/3 0-3:2/3 0-4:2/3 2-3:2/3 2-4:2/3 3-4:2/3", "4/3", "Confirmed", "Confirmed")]
    [InlineData("5 0-2:2/3 0-3:2/3 0-4:2/3 2-3:2/3 2-4:2/3 3-4:2/3", "133/100", "Confirmed", "Refuted")]
    [InlineData(Cycle5, "1809016/1000000", "Confirmed", "Refuted")]
    [InlineData(Cycle5, "1809017/1000000", "Refuted", "Confirmed")]
    [InlineData(SignedTriangle, "1999/1000", "Confirmed", "Refuted")]
    [InlineData(SignedTriangle, "2", "Confirmed", "Confirmed")]
    [InlineData(TriangleAndEdge, "3/2", "Confirmed", "Refuted")]
    [InlineData("2", "2", "Refuted", "Refuted")]
    public void LambdaMax_RationalNearIt_IsComparedExactly(string graph, string value, string atLeast, string atMost)
    {
        Assert.Equal(atLeast, Judge(graph, $"lambdaMaxAtLeast value:{value}"));
        Assert.Equal(atMost, Judge(graph, $"lambdaMaxAtMost value:{value}"));
    }

    [Theory]
    [InlineData(Triangle, "3/2", "2,-2,0", "Confirmed")]
    [InlineData(Triangle, "1501/1000", "2,-2,0", "Refuted")]
    [InlineData(Triangle, "3/2", "1,1,1", "Refuted")]
    [InlineData(Triangle, "9", "0,0,0", "Refuted")]
    [InlineData(SignedTriangle, "2", "3,-3,-3", "Confirmed")]
    [InlineData(SignedTriangle, "2001/1000", "3,-3,-3", "Refuted")]
    public void LambdaMaxAtLeast_Vector_IsValued(string graph, string value, string vector, string outcome) =>
        Assert.Equal(outcome, Judge(graph, $"lambdaMaxAtLeast value:{value} vector:[{vector}]"));

    [Theory]
    [InlineData(Triangle, "3/2", "1/4,3/4", "[2,0],[-1,1],[-1,-1]", "Confirmed")]
    [InlineData(Triangle, "1501/1000", "1/4,3/4", "[2,0],[-1,1],[-1,-1]", "Refuted")]
    [InlineData(Sketch.Edge, "3/2", "1/4,0", "[2,7],[-1,7]", "Confirmed")]
    [InlineData(Sketch.Edge, "3", "1", "[2],[-1]", "Refuted")]
    [InlineData(Sketch.Edge, "3", "-2,1", "[1,0],[1,0]", "Refuted")]
    [InlineData(SignedTriangle, "2", "1", "[1],[-1],[-1]", "Confirmed")]
    [InlineData(SignedTriangle, "2001/1000", "1", "[1],[-1],[-1]", "Refuted")]
    public void PhiAtLeast_Rows_AreValued(string graph, string value, string scales, string rows, string outcome) =>
        Assert.Equal(outcome, Judge(graph, $"phiAtLeast value:{value} scales:[{scales}] rows:[{rows}]"));

    [Theory]
    [InlineData(TriangleAndEdge, "13/8", "3,3,3,2,2", "Confirmed")]
    [InlineData(TriangleAndEdge, "1624/1000", "3,3,3,2,2", "Refuted")]
    [InlineData(TriangleAndEdge, "13/8", "3,3,3,3/2,5/2", "Refuted")]
    [InlineData(TriangleAndEdge, "2", "0,0,0,0,0", "Confirmed")]
    [InlineData("4 0-1 0-2 1-2", "1", "3,3,3,-3", "Refuted")]
    public void PhiAtMost_Diagonal_IsChecked(string graph, string value, string diagonal, string outcome) =>
        Assert.Equal(outcome, Judge(graph, $"phiAtMost value:{value} diagonal:[{diagonal}]"));

    [Fact]
    public void PhiAtLeast_RaggedRows_AreMalformed() =>
        Refusal(Json(Sketch.Edge, "phiAtLeast value:1 scales:[1] rows:[[1],[1,2]]"));

    [Theory]
    [InlineData("lambdaMaxAtLeast value:1/2", "Confirmed")]
    [InlineData("lambdaMaxAtMost value:1/2", "Refuted")]
    [InlineData("phiAtMost value:1/2 diagonal:[Y]", "Refuted")]
    public void Elimination_PastTheSize_IsUndecided(string claim, string outcome)
    {
        Assert.Equal(outcome, JudgeOn(MatrixClaims.MostVertices));
        Assert.Equal("Undecided", JudgeOn(MatrixClaims.MostVertices + 1));

        string JudgeOn(int order) =>
            Judge(Tadpole(order), claim.Replace("Y", string.Join(',', Enumerable.Repeat(0, order))));
    }

    [Fact]
    public void LambdaMaxAtMost_TwoOnALargeGraph_IsConfirmed() =>
        Assert.Equal("Confirmed", Judge(Tadpole(MatrixClaims.MostVertices + 1), "lambdaMaxAtMost value:2"));
}
