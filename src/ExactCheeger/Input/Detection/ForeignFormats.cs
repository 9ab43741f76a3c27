using System.Text.RegularExpressions;

namespace ExactCheeger.Input.Detection;

/// <summary>A format that is recognised and not read, with the way to one that is.</summary>
internal sealed record ForeignFormat(string Name, string Conversion, Func<Sample, bool> Matches)
{
    /// <summary>For a pattern that the start of the data matches, without its comments.</summary>
    public ForeignFormat(string name, string conversion, string pattern)
        : this(name, conversion, sample => sample.StartMatches(pattern))
    {
    }

    /// <summary>The format has no mark of its own, so an unusual edge list may look the same.</summary>
    public bool IsGuess { get; init; }

    public string Message => $"this {(IsGuess ? "looks like" : "is")} {Name}, which is not read; {Conversion}";
}

/// <summary>The table of formats that the common tools write and we do not read. The first match counts.</summary>
internal static class ForeignFormats
{
    private const string FromNetworkX = "save the graph with networkx.write_graphml or write_weighted_edgelist";
    private const string FromIgraph = "load it in igraph, and save it with write_graphml";
    private const string FromGephi = "open it in Gephi, and export GraphML";
    private const string FromPandas = "save the table as CSV, in pandas with to_csv";
    private const string FromNumPy = "save the array with numpy.savetxt";
    private const string FromSciPy = "save the matrix with scipy.io.mmwrite";
    private const string FromMatlab = "in MATLAB, use writematrix(full(A), 'a.csv') or writetable(G.Edges, 'g.csv')";
    private const string ByHand = "write one line 'U V WEIGHT' for each edge";
    private const string AsTerms = "write one line 'I J COEFFICIENT' for each term, and read that as a model";
    private const string FromDimod = "in dimod, save json.dumps(bqm.to_serializable())";
    private const string FromPython = "the Python package exact-cheeger will take such objects, but is not released "
        + "yet; until then print a line 'I J COEFFICIENT' for each entry, as with "
        + "for (i, j), q in Q.items(): print(i, j, q)";

    private const string FromPauli = "write a line 'I J COEFFICIENT' for each term with two Z and 'I I COEFFICIENT' "
        + "for each with one, read that as an Ising model, and give the identity's coefficient as --offset";

    // Binary files come first. Their bytes above 127 arrive as the characters of Windows-1252.
    private static readonly ForeignFormat[] All =
    [
        new("a NumPy .npy file", FromNumPy, @"^.NUMPY"),
        new("a Python pickle", $"load it in Python, and {FromNetworkX}", @"^€[\x02-\x05]"),
        new("a MATLAB MAT-file", FromMatlab, @"^MATLAB \d\.\d MAT-file"),
        new("an HDF5 file", $"load it, and {FromSciPy}", @"^‰HDF"),
        new("a Parquet or Feather table", FromPandas, @"^(PAR1\x15|ARROW1\0)"),
        new("an Excel 97 workbook", "save the sheet as CSV", @"^ÐÏ\x11"),
        new("R's data file", "in R, use write.csv, or igraph's write_graph with GraphML", @"^(RD[XA]\d\n)?X\n\0"),
        new("graph-tool's binary format", "in graph-tool, use g.save('g.graphml')", @"^⛾ gt"),
        new("dimod's binary file", $"load it with from_file; then, {FromDimod}", "^DIMOD(BQM|QM|CQM|DQM)"),
        new("binary data, not a text file", "save the graph as an edge list or as GraphML", @"^.*\0"),

        new("Graphviz's DOT", $"load it with networkx.nx_pydot.read_dot, and {FromNetworkX}",
            @"^(/\*[\s\S]*?\*/\s*)*(strict\s+)?(di)?graph(\s+(""[^""\n]*""|[^\s{\[]+))?\s*\{(?!')"),
        new("GEXF", FromGephi, @"^<(\?xml[^<]*<(!--[^<]*<)?)?gexf\b"),
        new("XGMML", "open it in Cytoscape, and export GraphML", @"^<[\s\S]*cs\.rpi\.edu/XGMML"),
        new("GXL", "convert it with Graphviz's gxl2gv and gv2gml", @"^<(\?xml[^<]*<(![^<]*<)?)?gxl\b"),
        new("an SVG picture", "export the graph itself as GraphML", @"^<(\?xml[^<]*<(![^<]*<)*)?svg\s"),
        new("an HTML page or table", FromPandas, @"^<(table|html|!doctype html)[\s>]"),
        new("a LaTeX table", FromPandas, @"^\\begin\{tab"),
        new("a Markdown table", FromPandas, @"^.*\|.*\n\|? ?:?---+:? ?\|"),
        new("GDF", FromGephi, @"^(node|edge)def>"),
        new("UCINET's DL", FromGephi, @"^dl[\s,]+(n|nr|nm)\s*="),
        new("Netdraw's VNA", FromGephi, @"^\*(node|tie) (data|properties)"),
        new("Tulip's TLP", FromGephi, @"^\(tlp\s"),
        new("a table of nodes", "export the table of edges, with Source and Target", IsNodeTable),
        new("Cytoscape's SIF", "in Cytoscape, export GraphML", @"^(\S+[ \t](pp|pd|interacts with)[ \t]\S.*\n){2}"),
        new("LEDA's format", "in LEDA use write_gml, and in igraph write_graphml", @"^LEDA\.GRAPH"),
        new("the LG format of Graphs.jl", "in Julia, use savegraph with GraphIO's EdgeListFormat, or write the "
            + "weights with writedlm", @"^(\d+,\s*\d+,\s*[du],|""?LightGraphs\.SimpleWeightedGraph)"),
        new("Harwell-Boeing or Rutherford-Boeing", $"load it with scipy.io.hb_read, and {FromSciPy}",
            @"(?m)^[RCPIQ][SUHZR][AE]\s+\d+\s+\d+\s+\d+.*\n\(\d*I\d+\)"),
        new("TSPLIB", $"load it with tsplib95, and {FromNetworkX}", @"(?m)^DIMENSION\s*:[\s\S]*^\w+_SECTION"),
        new("SteinLib's STP", $"from its E lines, {ByHand}", @"^33D32945"),
        new("QPLIB", AsTerms, @"^.*\n[LDCQ][CBMIG][NBLDCQ]\b.*\nm(in|ax)imi[sz]e\b"),
        new("an MPS file", "have your solver write it as an LP file",
            @"^(\*.*\n)*NAME\b.*\n(OBJSENSE.*\n(.*\n)?)?ROWS\n"),
        new("OPB or lp_solve's notation", AsTerms, @"^(\* #variable=|(/?\*.*\n)*m(in|ax):.*;\n)"),
        new("a model in Zimpl, AMPL or MiniZinc", "have it written as an LP file, or by zimpl -t q as .qs",
            @"(?m)^var\s.*;$[\s\S]*^(solve\s+)?m(in|ax)imize\s"),
        new("an OpenQASM circuit", $"from the Hamiltonian that it was made for, {FromPauli}", @"^OPENQASM \d"),
        new("Qiskit's printed summary of a problem", "save it with write_to_lp_file",
            @"^(Problem name:.*\nM(in|ax)imize\n|(<QuadraticProgram: )?m(in|ax)imize .*\(\d+ variables, )"),
        new("dimod's printed model", FromDimod, @"^BinaryQuadraticModel\("),
        new("a sum of Pauli strings", FromPauli,
            @"(?-i)^(\w+\s*=\s*)?(SparsePauliOp|PauliSumOp|\[\s*[(\[]\s*['""][IXYZ]+['""],\s*[-(\[\dn]"
                + @"|(.*\[I?\d?\] ?\+?\n)?[-+ (]*[\d.][-+\d.ej)]*( \* | )[(\[]?([XYZ]\(\d+\)|(?<=\[)[XYZ]\d+[ \]]))"),
        new("a Python dictionary", FromPython,
            @"^(\w+\s*=\s*)?(\(|\w+\((<class '\w+'>,\s*)?)?\{\s*(\([^{}\n]*\)|-?\d+|'[^'\n]*'|np\.\w+\(\d+\))\s*:"),

        new("igraph's printed summary", "save the graph with write_graphml", @"^IGRAPH (\w+ )?[UD][-N][-W]"),
        new("a printed sparse matrix", $"{FromSciPy}; {FromMatlab}",
            @"^(<.*sparse.*\n.*\n.*\n|\w+ =\n)?(\(\d+, ?\d+\)\s+-?[\d.]+(e[-+]?\d+)?\n)"),
        new("a printed table with rows or columns left out", $"{FromPandas}; {FromNumPy}",
            @"(?m)^(\.\.\.?\s+\.\.\.?\s|.*\d\s+\.\.\.\s+\d)"),
        new("Mathematica's notation", "use Export[\"g.graphml\", g]",
            @"^(Graph\[\{|\{\s*(\w+\s*(<->|->|\\\[Undirected)|UndirectedEdge|\{-?\d))"),
        new("a JSON array, or a list as Python, NumPy or MATLAB prints it", $"{FromNumPy}, or {ByHand}",
            @"^(\w+\s*=\s*)?([\w.]+\()?\[\s*([\[({]|-?[\d.]+[\s,]+-?[\d.]+)"),

        new("one of NetworkX's adjacency lists", FromNetworkX, IsAdjacencyList) { IsGuess = true },
        new("a list of Pauli strings", FromPauli, ArePauliStrings) { IsGuess = true },
        new("LGL", FromIgraph, IsLgl) { IsGuess = true },
        new("the Trivial Graph Format", "keep only the edges, below the line '#'", IsTgf) { IsGuess = true },
    ];

    public static ForeignFormat? Find(Sample sample) => Array.Find(All, format => format.Matches(sample));

    // Gephi's table of edges may start with the same two columns.
    private static bool IsNodeTable(Sample sample) =>
        sample.StartMatches(@"^""?id""?[,;\t]""?label\b(?!.*(source|from|target))") && sample.Table.NamedHeader < 0;

    // Below any header, each line has a word of I, X, Y and Z and a number. All words are as long, and one has a Z.
    private static bool ArePauliStrings(Sample sample)
    {
        const string Coefficient = @"[-+ (]*[\d.][-+\d.ej)]*";
        const string Between = @"['""]?[\s,;:*]+['""]?";
        const string Word = "(?<word>[IXYZ]+)";
        const string Term = $@"^[('""]*({Word}{Between}{Coefficient}|{Coefficient}{Between}{Word})[\s'""),+]*$";
        if (!sample.Lines.Exists(line => line.Text.Contains('Z', StringComparison.Ordinal)))
            return false;
        var filled = sample.Lines.Where(line => line.Text.Length is > 0 and <= InputLimits.LabelLength);
        string[] words = [.. filled.Select(line => Regex.Match(line.Text, Term).Groups["word"].Value)];
        return words is [.., { Length: > 1 }]
            && words.Skip(words[0] == "" ? 1 : 0).All(word => word.Length == words[^1].Length)
            && words.Any(word => word.Contains('Z', StringComparison.Ordinal));
    }

    // NetworkX stamps the time on its two kinds of adjacency list, and not on its edge lists.
    private static bool IsAdjacencyList(Sample sample) =>
        sample.Comments.Lines is [_, (2, var second), ..] && second.StartsWith("# GMT ", StringComparison.Ordinal);

    // Each line "# NAME" is followed by the neighbours of that vertex, one a line with an optional weight.
    private static bool IsLgl(Sample sample)
    {
        var headings = sample.Comments.Lines;
        if (headings is not [(1, _), ..] || !headings.TrueForAll(line => Regex.IsMatch(line.Text, @"^# \S+$")))
            return false;
        var rows = sample.Table.Rows;
        string[] names = [.. headings.Select(heading => heading.Text[2..])];
        var blocks = rows.ToLookup(row => headings.FindLastIndex(heading => heading.Line < row.Line), row => row[0]);
        bool areNeighbours = rows.TrueForAll(row => row.Width == 1 || (row.Width == 2 && Sample.IsNumber(row[1])))
            && blocks.All(block => block.Append(names[block.Key]).Distinct().Count() == block.Count() + 1);
        if (!areNeighbours)
            return false;

        // Otherwise the headings may be plain comments in an edge list.
        if (blocks.Count == 1)
            return Table.CountsUp(rows.Select(row => row[0]).Append(names[0]).OrderBy(Sample.ToDouble));
        bool hasNeighbourAsHeading = rows.Exists(row => names.Contains(row[0]));
        bool weighsNames = rows.TrueForAll(row => !Sample.IsNumber(row[0]));
        return hasNeighbourAsHeading || weighsNames || names.Any(name => name == "0");
    }

    // A list of nodes, a line with only "#", and then edges between those nodes.
    private static bool IsTgf(Sample sample)
    {
        if (sample.Comments.Lines is not [(var separator and > 1, "#")])
            return false;
        string[] nodes = [.. sample.Table.Rows.Where(row => row.Line < separator).Select(row => row[0])];
        var edges = sample.Table.Rows[nodes.Length..];
        HashSet<string> known = [.. nodes];
        return known.Count == nodes.Length
            && edges.Count > 0
            && edges.TrueForAll(edge => known.Contains(edge[0]) && known.Contains(edge[1]));
    }
}
