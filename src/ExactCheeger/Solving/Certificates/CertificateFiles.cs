using System.IO.Compression;

namespace ExactCheeger.Solving.Certificates;

/// <summary>A certificate as the content of a file.</summary>
internal static class CertificateFiles
{
    /// <summary>Compresses if <paramref name="path"/>, where the stream ends up, has the extension .gz.</summary>
    public static void WriteFile(this CertificateWriter certificate, Stream stream, string path, string graphName)
    {
        // The numbers of a proof hardly repeat, so a harder search for matches would only take time.
        using var compressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(stream, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true)
            : null;
        var buffered = new BufferedStream(compressed ?? stream, 1 << 16);
        certificate.WriteTo(buffered, graphName);
        buffered.Flush();
    }
}
