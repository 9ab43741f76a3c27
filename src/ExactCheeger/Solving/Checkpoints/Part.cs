using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>A goal that a <see cref="Part"/> leaves open.</summary>
/// <param name="Offset">Where its proof belongs among the part's steps.</param>
/// <param name="Tactic">The one that made it, and is to go on with it.</param>
/// <param name="IsTrunk">Whether no split lies above it.</param>
/// <param name="Forecast">The effort that it was expected to take.</param>
/// <param name="SharedMoves">How many moves its path has in common with that of the part's own goal.</param>
/// <param name="Moves">The rest of its path, from <see cref="PathCode"/>.</param>
internal sealed record Hole(int Offset, int Tactic, bool IsTrunk, double Forecast, int SharedMoves, string Moves)
{
    /// <summary>The name follows from the path, so whoever divides a goal in this way names its cases alike.</summary>
    public Guid NameBelow(Guid parent) => Part.Digest($"{parent:N} {SharedMoves}:{Moves}");

    public static Hole Parse(string text) =>
        text.Split(':') is [var at, var by, var trunk, var log, var shared, var own]
        ? new(Part.Count(at), Part.Count(by), trunk == "1", Math.Pow(2, Part.Count(log) / 8.0), Part.Count(shared), own)
        : throw new FormatException();

    public override string ToString()
    {
        int logarithm = (int)Math.Clamp(8 * Math.Log2(Forecast), 0, 7200);
        return $"{Offset}:{Tactic}:{(IsTrunk ? 1 : 0)}:{logarithm}:{SharedMoves}:{Moves}";
    }
}

/// <summary>The work of one turn: steps that prove a goal, but for some holes.</summary>
/// <param name="Goal">The goal's name.</param>
/// <param name="Limit">The steps show that its form has no value below this.</param>
/// <param name="Effort">What the turn took.</param>
/// <param name="Length">The bytes of its steps.</param>
/// <param name="StepsDigest">Their checksum.</param>
/// <param name="Holes">In the checker's order.</param>
internal sealed record Part(Guid Goal, BigInteger Limit, double Effort, int Length, Guid StepsDigest, Hole[] Holes)
{
    private const string Tag = "part ";
    private const int DigestLetters = 32;

    /// <summary>The journal that holds it.</summary>
    public string File { get; init; } = "";

    /// <summary>Where its steps begin there.</summary>
    public long Position { get; init; }

    /// <summary>The first half of the SHA-256.</summary>
    public static Guid Digest(ReadOnlySpan<byte> bytes) => new(SHA256.HashData(bytes).AsSpan(0, 16), bigEndian: true);

    /// <inheritdoc cref="Digest(ReadOnlySpan{byte})"/>
    public static Guid Digest(string text) => Digest(Encoding.UTF8.GetBytes(text));

    public static int Count(string text) => int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    /// <summary>Null unless the line is an undamaged <see cref="Head"/>.</summary>
    public static Part? Parse(string line)
    {
        string fields = line[Math.Min(line.Length, Tag.Length + DigestLetters + 1)..];
        if (!line.StartsWith(Tag, StringComparison.Ordinal) || line != Signed(fields)
            || fields.Split(' ') is not [var goal, var limit, var effort, var length, var digest, .. var holes])
        {
            return null;
        }

        try
        {
            var part = new Part(
                Guid.Parse(goal),
                BigInteger.Parse(limit, CultureInfo.InvariantCulture),
                long.Parse(effort, NumberStyles.None, CultureInfo.InvariantCulture),
                Count(length),
                Guid.Parse(digest),
                Array.ConvertAll(holes, Hole.Parse));
            int[] offsets = [.. part.Holes.Select(hole => hole.Offset), part.Length];
            return offsets.SequenceEqual(offsets.Order()) ? part : null;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>The line that stands before its steps.</summary>
    public string Head() => Signed(string.Create(
        CultureInfo.InvariantCulture,
        $"{Goal:N} {Limit} {(long)Effort} {Length} {StepsDigest:N}{string.Concat(Holes.Select(hole => $" {hole}"))}"));

    private static string Signed(string fields) => $"{Tag}{Digest(fields):N} {fields}";
}

/// <summary>A part cannot be used. Once it is rejected, its goal is open again.</summary>
internal sealed class DamagedPartException(Part part, string cause)
    : IOException($"{part.File}: the part at byte {part.Position} {cause}")
{
    public Part Part => part;
}
