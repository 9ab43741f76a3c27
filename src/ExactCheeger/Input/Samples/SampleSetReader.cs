using System.Text.Json;

namespace ExactCheeger.Input.Samples;

/// <summary>
/// dimod's <c>SampleSet.to_serializable()</c>, schema 3. Unless <c>sample_packed</c> is false, a row of
/// <c>sample_data</c> is words of 32 bits, and variable i is bit i mod 32 of word i / 32, counted from the lowest.
/// </summary>
internal sealed class SampleSetReader
{
    private readonly AnswerParser parser;

    // The rows come before the members that explain them, so they are kept: an entry takes one byte, and a word five.
    private readonly BinaryWriter kept;
    private readonly List<int> rowLengths = [];
    private readonly List<string> labels = [], energies = [], counts = [];
    private readonly Dictionary<string, string> stated = [];

    private SampleSetReader(AnswerParser parser, BinaryWriter kept)
    {
        this.parser = parser;
        this.kept = kept;
    }

    public static void Read(Stream stream, AnswerParser parser, Action<Answer> take)
    {
        using var kept = new BinaryWriter(new MemoryStream());
        var reader = new SampleSetReader(parser, kept);
        JsonTokens.Walk(stream, parser.Origin, reader.Visit);
        reader.CheckSizes();
        kept.BaseStream.Position = 0;
        using var rows = new BinaryReader(kept.BaseStream);
        reader.ReadRows(rows, take);
    }

    private void Visit(List<string> path, ref Utf8JsonReader token)
    {
        switch (path)
        {
            case ["sample_data", "data"]:
                Keep(ref token);
                break;
            case ["variable_labels"] when token.IsStart() && token.CurrentDepth > 1:
                throw Error("its labels are tuples; relabel the variables as the model's file names them");
            case var _ when token.IsStart():
                break;
            case ["variable_labels"]:
                labels.Add(token.AsTyped());
                break;
            case ["vectors", "energy", "data"]:
                energies.Add(token.AsTyped());
                break;
            case ["vectors", "num_occurrences", "data"]:
                counts.Add(token.AsTyped());
                break;
            case ["num_variables" or "num_rows" or "sample_packed" or "variable_type"] or ["version", _]:
                stated[path[^1]] = token.AsTyped();
                break;
            case ["sample_data", _] or ["vectors", _, not "data"]:
                break;
            default:
                parser.Unused.AddNamed(null, string.Join('.', path), token.AsTyped());
                break;
        }
    }

    private void Keep(ref Utf8JsonReader token)
    {
        if (token.TokenType == JsonTokenType.StartArray && token.CurrentDepth <= 3)
        {
            if (token.CurrentDepth == 3)
                rowLengths.Add(0);
            return;
        }

        if (token.CurrentDepth != 4)
            throw Error("\"sample_data\" is no list of rows; serialise it with use_bytes=False");
        long entry = token.TokenType == JsonTokenType.True ? 1 : 0;
        bool isRead = token.TokenType is JsonTokenType.True or JsonTokenType.False
            || (token.TokenType == JsonTokenType.Number && token.TryGetInt64(out entry))
            || (entry = AnswerParser.Entry(token.AsTyped())) != AnswerParser.NoEntry;
        if (!isRead || entry is < -1 or > uint.MaxValue)
            throw Error($"sample {rowLengths.Count} has the entry {Origin.Quote(token.AsTyped())}");
        if (kept.BaseStream.Position > InputLimits.JsonBytes)
            throw Error($"its samples take more than the limit of {InputLimits.JsonBytes >> 20} MiB; save it as CSV");
        kept.Write7BitEncodedInt64(entry + 1);
        rowLengths[^1]++;
    }

    private void CheckSizes()
    {
        if (stated.GetValueOrDefault("sampleset_schema") is { } schema and not ['3', '.', ..])
            throw Error($"the SampleSet has schema {Origin.Quote(schema)}, and only 3 is read; save it as CSV");
        if (stated.GetValueOrDefault("variable_type") is { } type and not ("BINARY" or "SPIN"))
            throw Error($"its variables are {Origin.Quote(type)}, and only BINARY and SPIN are read");
        Require("num_variables", labels.Count, "labels");
        Require("num_rows", rowLengths.Count, "samples");
        if (new[] { energies, counts }.Any(vector => vector.Count > 0 && vector.Count != rowLengths.Count))
            throw Error($"it has {rowLengths.Count} samples, {energies.Count} energies and {counts.Count} counts");

        void Require(string name, int found, string noun)
        {
            if (stated.GetValueOrDefault(name) is { } promised && promised != $"{found}")
                throw Error($"\"{name}\" is {Origin.Quote(promised)}, but it has {found} {noun}");
        }
    }

    private void ReadRows(BinaryReader rows, Action<Answer> take)
    {
        int[] order = parser.OrderOf(labels, null);
        bool isPacked = stated.GetValueOrDefault("sample_packed") != "false";
        int length = isPacked ? (labels.Count + 31) / 32 : labels.Count;
        var entries = new sbyte[labels.Count];
        for (int row = 0; row < rowLengths.Count; row++)
        {
            if (rowLengths[row] != length)
                throw Error($"sample {row + 1} has {rowLengths[row]} numbers, where {length} are needed");
            long word = 0;
            for (int i = 0; i < entries.Length; i++)
            {
                word = isPacked && i % 32 > 0 ? word >> 1 : rows.Read7BitEncodedInt64() - 1;
                entries[i] = (sbyte)(isPacked && word >= 0 ? word & 1 : Math.Min(word, AnswerParser.NoEntry));
            }

            bool hasStrayBits = isPacked && word is < 0 or > 1;
            if (hasStrayBits || parser.TryPlace(entries, order, null) is not { } answer)
                throw Error($"sample {row + 1} is not {labels.Count} bits or spins");
            take(answer with
            {
                Count = counts.Count > 0 ? parser.ReadCount(counts[row], null) : 1,
                Value = energies.Count > 0 ? energies[row] : null,
                IsEnergy = true,
            });
        }
    }

    private InputException Error(string cause) => parser.Origin.Error(null, cause);
}
