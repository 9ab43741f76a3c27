using System.Runtime.InteropServices;

namespace ExactCheeger.Cli.Platform;

/// <summary>What .NET does not tell or do about the three standard streams.</summary>
internal static class StandardHandles
{
    public const int Input = 0, Output = 1, Error = 2;

    // F_GETFD and FD_CLOEXEC of fcntl(2), the same on Linux and macOS.
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;

    // STD_ERROR_HANDLE, and ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING of SetConsoleMode.
    private const int WindowsErrorHandle = -12;
    private const uint VirtualTerminal = 0x0001 | 0x0004;

    /// <summary>
    /// Whether the process was started with this descriptor closed. The runtime has then taken the number for a pipe of
    /// its own, which is marked close-on-exec as no inherited descriptor can be.
    /// </summary>
    public static bool IsClosed(int descriptor) =>
        !OperatingSystem.IsWindows() && (Fcntl(descriptor, GetDescriptorFlags) & CloseOnExec) != 0;

    /// <summary>Whether standard error takes escape codes. A Windows console does so only once it is told to.</summary>
    public static bool TakesEscapeCodes() => TakesEscapeCodes(
        Console.IsErrorRedirected,
        Environment.GetEnvironmentVariable("TERM"),
        OperatingSystem.IsWindows() ? EnableVirtualTerminal : null);

    /// <param name="isRedirected">Whether the stream is a file or a pipe.</param>
    /// <param name="term">The variable TERM.</param>
    /// <param name="enable">Switches the codes on and says whether that worked, where the system needs it.</param>
    public static bool TakesEscapeCodes(bool isRedirected, string? term, Func<bool>? enable) =>
        !isRedirected && term != "dumb" && (enable is null || enable());

    private static bool EnableVirtualTerminal()
    {
        nint console = GetStdHandle(WindowsErrorHandle);
        return GetConsoleMode(console, out uint mode) != 0 && SetConsoleMode(console, mode | VirtualTerminal) != 0;
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Fcntl(int descriptor, int command);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern int SetConsoleMode(nint console, uint mode);
}
