using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>The reader of standard output has gone, as after <c>| head</c>. The run ends quietly.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Results, as text or JSON lines, on standard output or in a file that exists only after <see cref="Commit"/>.
/// </summary>
internal sealed class ResultWriter : IDisposable
{
    public const int Schema = 1;
    private const int BrokenPipe = 32;

    private readonly AtomicFile? file;
    private readonly Terminal terminal;
    private readonly MemoryStream pending = new();
    private readonly StreamWriter text;
    private Utf8JsonWriter? json;

    private ResultWriter(AtomicFile? file, Terminal terminal)
    {
        this.file = file;
        this.terminal = terminal;
        text = new StreamWriter(pending, new UTF8Encoding(false)) { NewLine = "\n" };
    }

    /// <summary>Held back until the next <see cref="Flush"/>.</summary>
    public TextWriter Text => text;

    public static ResultWriter Open(string? path, Terminal terminal) =>
        new(path is null or "-" ? null : new AtomicFile(path), terminal);

    /// <summary>One JSON object on one line, whose first field is the schema version.</summary>
    public void WriteJsonLine(Action<Utf8JsonWriter> writeFields)
    {
        text.Flush();
        json ??= new Utf8JsonWriter(
            pending, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.WriteNumber("schema", Schema);
        writeFields(json);
        json.WriteEndObject();
        json.Flush();
        json.Reset();
        pending.WriteByte((byte)'\n');
    }

    /// <summary>The graph's name and size, and then the report on it.</summary>
    public void WriteReport(GraphInput input, IReport report, bool asJson, bool isFirst)
    {
        if (asJson)
        {
            WriteJsonLine(line =>
            {
                line.WriteGraph(input);
                report.WriteJson(line);
            });
        }
        else
        {
            text.WriteLine((isFirst ? "" : "\n") + Display.Heading(input) + Display.HowRead(input));
            report.WriteText(text);
        }
    }

    public void Flush()
    {
        text.Flush();
        if (file is null)
            terminal.EndProgress();
        try
        {
            pending.WriteTo(file?.Stream ?? terminal.Output);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            throw new ClosedPipeException();
        }

        pending.SetLength(0);
    }

    public void Commit()
    {
        Flush();
        file?.Commit();
    }

    public void Dispose()
    {
        json?.Dispose();
        text.Dispose();
        file?.Dispose();
    }
}
