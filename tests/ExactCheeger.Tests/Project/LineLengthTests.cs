namespace ExactCheeger.Tests.Project;

/// <summary>Editors show <c>max_line_length</c>, but neither the build nor <c>dotnet format</c> enforces it.</summary>
public class LineLengthTests
{
    private const int MostColumns = 120;

    [Fact]
    public void EditorConfig_Limit_IsTheOneTested() =>
        Assert.Contains($"max_line_length = {MostColumns}", File.ReadLines(Repository.PathOf(".editorconfig")));

    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("docs/examples")]
    public void Lines_OfEveryCSharpFile_FitTheLimit(string folder)
    {
        string[] tooLong =
        [
            .. from path in Repository.SourceFiles(folder)
               from line in File.ReadLines(path).Index()
               where line.Item.Length > MostColumns
               select $"{Path.GetRelativePath(Repository.Root, path)}:{line.Index + 1}",
        ];
        Assert.True(tooLong.Length == 0, $"Over {MostColumns} characters:\n{string.Join('\n', tooLong)}");
    }
}
