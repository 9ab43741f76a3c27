using System.Text.Json;

namespace ExactCheeger.Cli.Shell;

/// <summary>A command's answer for one graph. The schema, the graph's name and its size are written for it.</summary>
internal interface IReport
{
    ExitStatus Status { get; }

    /// <summary>The cut that <c>--svg</c> draws, if the command finds one.</summary>
    TernaryCut? MainCut => null;

    /// <summary>The part of the report from which side files are made.</summary>
    IReport Findings => this;

    void WriteJson(Utf8JsonWriter json);

    void WriteText(TextWriter text);
}
