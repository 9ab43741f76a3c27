using System.Runtime.CompilerServices;

namespace ExactCheeger.Core.Execution;

/// <summary>Checks on what callers pass to the public members.</summary>
internal static class Arguments
{
    /// <exception cref="ArgumentOutOfRangeException">The value is not one that its enum defines.</exception>
    public static T Known<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum => Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name);
}
