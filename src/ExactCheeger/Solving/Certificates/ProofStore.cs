using Microsoft.Win32.SafeHandles;

namespace ExactCheeger.Solving.Certificates;

/// <summary>Keeps the pieces of a proof until it is written: in memory at first, then in a temporary file.</summary>
internal sealed class ProofStore(long mostBytesInMemory = 64 << 20)
{
    private readonly Lock gate = new();
    private long bytesInMemory;
    private long bytesInFile;
    private SafeFileHandle? file;

    /// <summary>Returns what fetches the piece again.</summary>
    public Func<byte[]> Keep(byte[] piece)
    {
        lock (gate)
        {
            bytesInMemory += piece.Length;
            return bytesInMemory <= mostBytesInMemory ? InMemory(piece) : InFile(file ??= OpenNameless(), piece);
        }
    }

    /// <summary>A file without a name vanishes however the process ends, or when its handle is collected.</summary>
    public static SafeFileHandle OpenNameless()
    {
        string path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private static Func<byte[]> InMemory(byte[] piece) => () => piece;

    private static Func<byte[]> Fetch(SafeFileHandle handle, long offset, int length) => () =>
    {
        var piece = new byte[length];
        return RandomAccess.Read(handle, piece, offset) == length ? piece : throw new EndOfStreamException();
    };

    private Func<byte[]> InFile(SafeFileHandle handle, byte[] piece)
    {
        RandomAccess.Write(handle, piece, bytesInFile);
        bytesInFile += piece.Length;
        return Fetch(handle, bytesInFile - piece.Length, piece.Length);
    }
}
