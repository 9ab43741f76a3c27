using ExactCheeger.Core.Writing;

namespace ExactCheeger;

/// <summary>
/// Input that cannot be read. The message is one line that names the file, its line if any, and the cause.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string source, long? line, string cause)
        : base(Phrases.OnOneLine(line is null ? $"{source}: {cause}" : $"{source}:{line}: {cause}"))
    {
    }

    internal InputException(InputException error, string advice)
        : base(error.Message + Phrases.OnOneLine(advice))
    {
    }
}
