namespace ExactCheeger.Tests.Judging.Claims;

/// <summary>A folder with a graph and a model of five vertices, in which <c>check</c> is run.</summary>
internal sealed class SmallInputs : IDisposable
{
    // The cut 01101 weighs 3 + 7 + 6 + 4 = 20 of 23, and is the maximum.
    private const string Graph = "5 6\n1 2 3\n1 3 7\n2 3 2\n3 4 6\n4 5 4\n2 5 1\n";

    // 11001 attains −3 + 2 − 2 − 4 = −7, the minimum. 10001 attains −5, 00100 −4, and 10011 −4.
    private const string Model =
        "# vartype=BINARY\n0 0 -3\n1 1 2\n2 2 -4\n3 3 -1\n4 4 -2\n0 1 -4\n0 2 5\n1 3 3\n2 3 2\n2 4 4\n3 4 2\n";

    public SmallInputs()
    {
        Folder.Write("graph.txt", Graph);
        Folder.Write("model.coo", Model);
    }

    public TempFolder Folder { get; } = new();

    /// <summary>Runs <c>check --json</c> on files of the folder, where FILE is one that holds the text.</summary>
    public ToolResult Check(string arguments, string text = "")
    {
        Folder.Write("FILE", text);
        var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => File.Exists(Folder.PathOf(word)) ? Folder.PathOf(word) : word);
        return Tool.Run(["check", .. words, "--json"]);
    }

    public void Dispose() => Folder.Dispose();
}
