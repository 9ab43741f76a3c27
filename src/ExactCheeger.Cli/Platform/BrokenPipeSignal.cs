using System.Runtime.InteropServices;

namespace ExactCheeger.Cli.Platform;

/// <summary>
/// .NET ignores SIGPIPE, and a child inherits that: in its pipelines a writer would outlive its reader. A signal that
/// is caught is reset to the default by exec, so it is caught here instead, and nothing is done.
/// </summary>
internal static class BrokenPipeSignal
{
    private const int SigPipe = 13;
    private const nint DefaultAction = 0;

    // Kept for good: without a handler, the signal would now end this process.
    private static PosixSignalRegistration? registration;

    public static void RestoreForChildren()
    {
        if (OperatingSystem.IsWindows() || registration is not null)
            return;

        // .NET installs no handler for a signal that is ignored.
        _ = Signal(SigPipe, DefaultAction);
        registration = PosixSignalRegistration.Create((PosixSignal)SigPipe, context => context.Cancel = true);
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Signal(int number, nint action);
}
