using System.Text.RegularExpressions;

namespace ExactCheeger.Tests.Project;

public class LayeringTests
{
    private const int MostFilesInAFolder = 20;

    private static readonly string[] Wings =
        ["Core", "Numerics", "Input", "Solving", "Paper", "Judging", "Studies", "Api"];

    [Fact]
    public void Wings_List_IsEveryFolderOfTheLibrary() =>
        Assert.Equal(Wings.Order(), FoldersIn("src/ExactCheeger").Order());

    [Fact]
    public void Wings_EveryFile_UsesOnlyWingsBeforeItsOwn()
    {
        var files = Wings
            .SelectMany((wing, level) => Repository.SourceFiles($"src/ExactCheeger/{wing}")
                .Select(path => (Level: level, Name: $"{wing}/{Path.GetFileName(path)}", Code: CodeOf(path))))
            .ToList();

        // Public types share one namespace and need no using, so they are looked for by name.
        var publicTypes = typeof(Graph).Assembly.GetExportedTypes()
            .Select(type => (Pattern: $@"(?<![.\w]){type.Name}\b", files.First(f => Declares(f.Code, type)).Level));
        var namespaces = Wings.Select((wing, level) => (Pattern: $@"ExactCheeger\.{wing}\b", Level: level));
        Assert.Empty(
            from home in publicTypes.Concat(namespaces)
            from file in files
            where file.Level < home.Level && Regex.IsMatch(file.Code, home.Pattern)
            select $"{file.Name} uses {home.Pattern}");

        static string CodeOf(string path) => Regex.Replace(File.ReadAllText(path), @"//.*|""(\\.|[^""\\\n])*""", "");

        static bool Declares(string code, Type type) =>
            Regex.IsMatch(code, $@"public [\w ]*(class|record|enum) {type.Name}\b");
    }

    [Fact]
    public void Folders_OfSourceAndTests_HoldAtMostTwentyFiles()
    {
        var files = Repository.SourceFiles("src").Concat(Repository.SourceFiles("tests"));
        var counts = files.CountBy(path => Path.GetDirectoryName(path)!);
        Assert.DoesNotContain(counts, folder => folder.Value > MostFilesInAFolder);
    }

    [Fact]
    public void Tests_Folders_MirrorTheSource()
    {
        string[] others = ["Checker", "Cli", "Project", "Support"];
        Assert.Equal(Wings.Concat(others).Order(), FoldersIn("tests/ExactCheeger.Tests").Order());
    }

    [Fact]
    public void Checker_Assembly_SharesNoCodeWithTheSolver()
    {
        var references = System.Reflection.Assembly.Load("ExactCheeger.Checker").GetReferencedAssemblies();
        var names = references.Select(reference => reference.Name!);
        Assert.Equal(["Fractions"], names.Where(name => !name.StartsWith("System", StringComparison.Ordinal)));
    }

    private static IEnumerable<string?> FoldersIn(string folder) =>
        Directory.GetDirectories(Repository.PathOf(folder))
            .Select(Path.GetFileName)
            .Except(["bin", "obj", "TestResults", "StrykerOutput"]);
}
