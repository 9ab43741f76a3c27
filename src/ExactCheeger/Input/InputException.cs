namespace ExactCheeger;

/// <summary>
/// Input that cannot be read. The message names the file, the line where there is one, and the cause.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string source, long? line, string cause)
        : base(line is null ? $"{source}: {cause}" : $"{source}:{line}: {cause}")
    {
    }

    internal InputException(InputException error, string advice)
        : base(error.Message + advice)
    {
    }
}
