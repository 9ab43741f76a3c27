using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>The moves of a path as text. docs/reference/checkpoints.md has the code.</summary>
internal static class PathCode
{
    public static string Write(IEnumerable<Move> moves)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var move in moves)
        {
            writer.Write(move.Substitution is not null);
            if (move.Substitution is not var (images, signs, isBinary))
                continue;
            writer.Write7BitEncodedInt(images.Length);
            for (int v = 0; v < images.Length; v++)
                writer.Write7BitEncodedInt(signs[v] == 0 ? 0 : (2 * images[v]) + (signs[v] > 0 ? 1 : 2));
            writer.Write7BitEncodedInt(isBinary.Length);
            Array.ForEach(isBinary, writer.Write);
        }

        return Convert.ToBase64String(bytes.ToArray());
    }

    /// <summary>Null if the text is no path.</summary>
    public static List<Move>? Read(string text)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(text)));
            List<Move> moves = [];
            while (reader.BaseStream.Position < reader.BaseStream.Length)
                moves.Add(new(reader.ReadBoolean() ? ReadSubstitution(reader) : null));
            return moves;
        }
        catch (Exception error) when (error is FormatException or EndOfStreamException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The goal after a move that was read, or null if that does not fit this goal.</summary>
    public static Goal? After(Goal goal, Move move)
    {
        bool[] kinds = goal.Form.IsBinary;
        bool fits = move.Substitution is not var (images, signs, isBinary)
            || (images.Length == kinds.Length && Enumerable.Range(0, kinds.Length).All(v => signs[v] == 0
                ? !kinds[v]
                : (uint)images[v] < isBinary.Length && (isBinary[images[v]] || !kinds[v])));
        return fits ? goal.Follow([move], Work.Default) : null;
    }

    private static Substitution ReadSubstitution(BinaryReader reader)
    {
        int[] codes = [.. Enumerable.Repeat(reader, Count()).Select(each => each.Read7BitEncodedInt())];
        return new(
            Array.ConvertAll(codes, code => (code - 1) / 2),
            Array.ConvertAll(codes, code => (sbyte)(code == 0 ? 0 : code % 2 == 1 ? 1 : -1)),
            [.. Enumerable.Repeat(reader, Count()).Select(each => each.ReadBoolean())]);

        int Count() => reader.Read7BitEncodedInt() is var count && count <= reader.BaseStream.Length
            ? count
            : throw new FormatException();
    }
}
