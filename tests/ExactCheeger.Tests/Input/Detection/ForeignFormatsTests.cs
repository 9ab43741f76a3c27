using System.Globalization;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using Rationals;

namespace ExactCheeger.Tests.Input.Detection;

public class ForeignFormatsTests
{
    // What the message must name, for each writer whose files are not read.
    private static readonly (string Writer, string Cause)[] Refusals =
    [
        ("adjlist", "adjacency lists"), ("gexf", "GEXF"), ("_data", "node-link"), ("dict_of_dicts", "node-link"),
        ("networkx-print", "as Python"), ("pickle", "pickle"), ("dot", "Graphviz"), ("leda", "LEDA"), ("lgl", "LGL"),
        ("svg", "SVG"), ("igraph-print", "summary"), ("hb_write", "Harwell-Boeing"), ("savemat", "MAT-file"),
        ("scipy-print", "printed sparse"), ("numpy-print", "NumPy|left out"), ("numpy-repr", "NumPy|left out"),
        ("numpy-save_", ".npy"), ("pandas-json", "node-link"), ("html", "HTML"), ("latex", "LaTeX"),
        ("pandas-xml", "not GraphML"),
    ];

    private static readonly string[] WritersWithoutWeights =
        ["graph6", "sparse6", "igraph-adjacency", "igraph-edgelist"];

    [Theory]
    [InlineData("# a¶b 5¶c 7¶# b¶c 2¶d 1", "LGL|igraph")]
    [InlineData("# a¶b¶c¶# b¶c", "LGL")]
    [InlineData("# 0¶1 5¶2 7", "LGL")]
    [InlineData("1 Ann¶2 Bob¶#¶1 2", "Trivial Graph Format")]
    [InlineData("  (0, 1)\t5¶  (1, 0)\t5¶  (1, 2)\t7¶  (2, 1)\t7", "printed sparse matrix|mmwrite")]
    [InlineData("A =¶¶   (2,1)        5¶   (1,2)        5", "printed sparse matrix|writematrix")]
    [InlineData("<Compressed Sparse Row sparse matrix of dtype 'int64'¶\twith 2 stored elements and shape (2, 2)>¶"
        + "  Coords\tValues¶  (0, 1)\t5¶  (1, 0)\t5", "printed sparse matrix")]
    [InlineData("[[0, 1, 5], [1, 2, 7]]", "JSON array")]
    [InlineData("[¶  {\"source\": 0, \"target\": 1}¶]", "JSON array")]
    [InlineData("A = [0 1; 1 0]", "MATLAB")]
    [InlineData("/* by a tool */¶graph {¶  0 -- 1;¶  1 -- 2;¶}", "Graphviz")]
    [InlineData("// by a tool¶strict digraph \"my graph\"¶{¶a -> b¶}", "Graphviz")]
    [InlineData("a small matrix  key¶ 3 1 1 1 0¶RSA 3 3 2 0¶(4I3) (2I3) (2E10.2)¶ 1 2 3 3¶ 2 3", "Harwell-Boeing")]
    [InlineData("tiny¶QBN¶maximize¶3 # variables¶2 # quadratic terms¶2 1 -4.0¶3 2 6.0¶0.0 # default", "QPLIB")]
    [InlineData("IIZZ, 1.0¶IZZI, -1.0", "Pauli strings|--offset")]
    [InlineData("pauli,coefficient¶IZ,(0.5+0j)¶ZZ,(-1+0j)", "Pauli strings")]
    [InlineData("0.5 * IZZ¶- 1.5 * ZZI", "Pauli strings")]
    [InlineData("SparsePauliOp(['IZ', 'ZZ'],¶coeffs=[1.+0.j, 2.+0.j])", "Pauli strings")]
    [InlineData("[('IZZ', 1.0), ('ZZI', -1.0)]", "Pauli strings")]
    [InlineData("-1.5 [] +¶0.5 [Z0 Z1] +¶0.5 [Z1]", "Pauli strings")]
    [InlineData("0.5 * (Z(0) @ Z(1)) + 0.5 * Z(1)", "Pauli strings")]
    [InlineData("{(0, 0): -2, (0, 1): 3}", "Python dictionary|exact-cheeger|not released")]
    [InlineData("Q = defaultdict(<class 'int'>, {('a', 'b'): 1})", "Python dictionary")]
    [InlineData("({0: 1.0}, {(0, 1): 2.0}, 0.5)", "Python dictionary")]
    [InlineData("{¶'a': {'b': 1}¶}", "Python dictionary")]
    [InlineData("BinaryQuadraticModel({0: 1.0}, {}, 0.0, 'SPIN')", "dimod|to_serializable")]
    [InlineData("DIMODBQM\u0002\0", "dimod's binary file")]
    [InlineData("{\"variable_domain\": \"spin\", \"linear_terms\": []}", "BQPJSON")]
    [InlineData("Problem name: cut¶¶Maximize¶  2*x*y¶¶Subject to¶  No constraints", "Qiskit|write_to_lp_file")]
    [InlineData("* #variable= 2 #constraint= 0¶min: +1 x1 x2 ;", "OPB")]
    [InlineData("var x[I] binary;¶minimize c: sum <i> in I: x[i];", "Zimpl")]
    [InlineData("OPENQASM 2.0;¶qreg q[2];", "OpenQASM")]
    [InlineData("NAME cut¶ROWS¶ N obj¶COLUMNS", "MPS")]
    [InlineData("3,2,u,graph,2,Int64,simplegraph¶1,2¶2,3", "Graphs.jl")]
    [InlineData("LightGraphs.SimpleWeightedGraph,3,1,u,g,1,Int64,Float64,simpleweightedgraph¶1,2,0.5", "Graphs.jl")]
    [InlineData("nodedef>name VARCHAR¶a¶edgedef>node1 VARCHAR,node2 VARCHAR¶a,b", "GDF|Gephi")]
    [InlineData("dl¶n = 2¶format = edgelist1¶data:¶1 2", "UCINET")]
    [InlineData("*Node data¶ID¶a¶*Tie data¶from to¶a b", "VNA")]
    [InlineData("(tlp \"2.0\"¶(nodes 0 1)¶(edge 0 0 1)¶)", "Tulip")]
    [InlineData("Id,Label,timeset¶1,Ann,¶2,Bob,", "table of nodes")]
    [InlineData("1 pp 2¶2 pp 3", "SIF")]
    [InlineData("| u | v |¶|---|---|¶| 1 | 2 |", "Markdown")]
    [InlineData("NAME : a¶TYPE : TSP¶DIMENSION : 2¶NODE_COORD_SECTION¶1 0 0¶2 3 4", "TSPLIB")]
    [InlineData("33D32945 STP File, STP Format Version 1.0¶SECTION Graph", "SteinLib")]
    [InlineData("Graph[{1, 2}, {UndirectedEdge[1, 2]}]", "Mathematica")]
    [InlineData("{1 <-> 2, 2 <-> 3}", "Mathematica")]
    [InlineData("<?xml version='1.0'?>¶<graph xmlns='http://www.cs.rpi.edu/XGMML'/>", "XGMML")]
    [InlineData("<?xml version='1.0'?>¶<gxl><graph/></gxl>", "GXL")]
    [InlineData("PAR1\u0015\u0004", "Parquet")]
    [InlineData("RDX3¶X¶\0\0\0\u0003", "R's data")]
    [InlineData("abc\0\0def", "not a text file")]
    public void Read_ForeignFormat_IsNamedWithItsConversion(string text, string fragments) =>
        Reading.IsRefused(text, "", fragments);

    [Theory]
    [InlineData("min max¶max end", "min max end: min-max max-end")]
    [InlineData("XX YZ 1¶YZ ZZ 2", "XX YZ ZZ: XX-YZ YZ-ZZ=2")]
    [InlineData("# karate¶0 1¶1 2", "0 1 2: 0-1 1-2")]
    [InlineData("# 2020¶1 2¶2 3", "1 2 3: 1-2 2-3")]
    [InlineData("# first¶1 2¶# second¶2 3", "1 2 3: 1-2 2-3")]
    [InlineData("Id,Label,Source,Target¶0,x,a,b", "a b: a-b")]
    [InlineData("graph tree {'weight': 2}", "graph tree: graph-tree=2")]
    [InlineData("[1] [b]¶[b] [c]", "[1] [b] [c]: [1]-[b] [b]-[c]")]
    public void Read_EdgeListThatResemblesOne_IsRead(string text, string graph) =>
        Assert.Equal(graph, Reading.Of(text).Graph);

    [FactNeeding("python:networkx,igraph,scipy,pandas")]
    public void Read_WhatPythonLibrariesWriteByDefault_IsTheGraphOrNamesTheCause()
    {
        using var folder = new TempFolder();
        string script = Repository.PathOf("tests/ExactCheeger.Tests/Input/Detection/default_writers.py");
        string python = Outside.PythonWith("networkx,igraph,scipy,pandas");
        var run = Tool.RunProgram(python, [script, "12"], start => start.WorkingDirectory = folder.Root);
        Assert.True(run.Status == 0, run.Error);
        string[] files = Directory.GetFiles(folder.Root, "*-*", SearchOption.AllDirectories);
        Assert.InRange(files.Length, 12 * 75, int.MaxValue);
        Assert.All(files, AssertSameOrExplained);
    }

    private static void AssertSameOrExplained(string path)
    {
        string writer = Path.GetFileName(path);
        var expected = File.ReadLines(Path.Combine(Path.GetDirectoryName(path)!, "edges"))
            .Select(line => line.Split(' '))
            .Select(cells => (U: Number(cells[0]), V: Number(cells[1]), Weight: NumberParser.Parse(cells[2])))
            .ToList();
        if (WritersWithoutWeights.Any(writer.EndsWith))
            expected = expected.ConvertAll(edge => edge with { Weight = Rational.One });

        // pandas prints at most 60 rows, and NumPy at most 1000 entries.
        bool isShortened = writer.StartsWith("pandas-print", StringComparison.Ordinal) && expected.Count > 60;
        string? cause = isShortened ? "left out" : Array.Find(Refusals, entry => writer.Contains(entry.Writer)).Cause;
        if (cause is not null)
        {
            Assert.Matches(cause, Assert.Throws<InputException>(() => GraphSource.Load(path)).Message);
            return;
        }

        var reading = Reading.Of(File.ReadAllBytes(path));
        if (!expected.SequenceEqual(reading.Input.Graph.Edges))
        {
            // Only a header 0,1,2 that is also a possible edge may be misread, and then the warning's advice helps.
            Assert.Matches("pandas' column names '0 1 2' .--header yes", reading.Warnings[0]);
            Assert.Equal(expected, Reading.Of(File.ReadAllBytes(path), "header=yes").Input.Graph.Edges);
        }

        static int Number(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);
    }
}
