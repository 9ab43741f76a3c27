using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>Ends a run that has more to do, once <see cref="ResultWriter.HasLostItsReader"/>.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Results, as text or JSON lines, on standard output or in a file that exists only after <see cref="Commit"/>.
/// Without a commit, what was flushed to a file is kept under another name.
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
        text = new StreamWriter(pending, new UTF8Encoding(false));
        Text = new LineWriter(text);
    }

    /// <summary>Held back until the next <see cref="Flush"/>.</summary>
    public TextWriter Text { get; }

    /// <summary>Whether the reader has gone, as after <c>| head</c>. Further results are dropped.</summary>
    public bool HasLostItsReader { get; private set; }

    public static ResultWriter Open(string? path, Terminal terminal)
    {
        if (path is not (null or "-"))
            return new(new AtomicFile(path), terminal);
        return terminal.IsOutputClosed
            ? throw new UsageException("standard output is closed; give --output FILE, or send it to /dev/null.")
            : new(null, terminal);
    }

    /// <summary>Whole lines of our own making, which hold no free text from a file.</summary>
    public void WriteVerbatim(string lines) => text.Write(lines);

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
            Text.WriteLine((isFirst ? "" : "\n") + Display.Heading(input) + Display.HowRead(input));
            report.WriteText(Text);
        }
    }

    public void Flush()
    {
        text.Flush();
        if (file is null)
            terminal.EndProgress();

        // After SIGHUP the terminal may be gone, which must not cost the certificate.
        bool hasHungUp = file is null && terminal.Interrupt.IsCancellationRequested;
        try
        {
            if (!HasLostItsReader)
                pending.WriteTo(file?.Stream ?? terminal.Output);
        }
        catch (IOException error) when (error.HResult == BrokenPipe || hasHungUp)
        {
            HasLostItsReader = true;
        }

        if (file is not null && pending.Length > 0)
            file.KeepUnfinished = kept => terminal.Note($"The run did not finish. Its results so far are in {kept}");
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
        Text.Dispose();
        text.Dispose();
        file?.Dispose();
    }
}
