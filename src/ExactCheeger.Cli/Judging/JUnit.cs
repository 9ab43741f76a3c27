using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Judging.Conformance;

namespace ExactCheeger.Cli.Judging;

/// <summary>A run as JUnit XML: a test case for each graph, and a failure for each fault of any kind.</summary>
internal static class JUnit
{
    public static void Write(Stream stream, ConformReport report)
    {
        var result = report.Result;
        string group = $"conform.{report.Settings.Subject.Name}";
        var suite = new XElement(
            "testsuite",
            Attribute("name", group),
            new XAttribute("tests", result.Results.Count + result.Skipped.Count),
            new XAttribute("failures", result.Failures.Count()),
            new XAttribute("errors", 0),
            new XAttribute("skipped", result.Skipped.Count + result.Undecided),
            Time(result.Results.Sum(each => each.Seconds)),
            result.Results.Select(each => Case(each.Case, each.Seconds, Outcome(each))),
            result.Skipped.Select(each => Case(each, 0, Skipped("the run ended before this graph"))),
            new XElement("system-out", Rendered(report.WriteText)));
        var layout = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" };
        using var writer = XmlWriter.Create(stream, layout);
        new XDocument(new XElement("testsuites", suite)).Save(writer);

        XElement Case(ConformCase each, double seconds, XElement? outcome) =>
            new("testcase", Attribute("classname", group), Attribute("name", each.Name), Time(seconds), outcome);
    }

    private static XElement? Outcome(CaseResult result) => result.Judgement.Verdict switch
    {
        Verdict.Refuted => new(
            "failure",
            Attribute("type", result.Fault.Name()),
            Attribute("message", result.Judgement.Finding),
            Rendered(text => text.WriteTable(ConformReport.Describe(result)))),
        Verdict.Undecided => Skipped(result.Judgement.Finding),
        _ => null,
    };

    private static XElement Skipped(string reason) => new("skipped", Attribute("message", reason));

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("F3", CultureInfo.InvariantCulture));

    private static XAttribute Attribute(string name, string value) => new(name, Text(value));

    private static string Rendered(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return Text(text.ToString());
    }

    // XML cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, however they are escaped.
    private static string Text(string value) =>
        string.Concat(Display.Printable(value).EnumerateRunes()
            .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
