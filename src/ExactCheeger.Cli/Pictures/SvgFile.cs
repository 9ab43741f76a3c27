using System.Text;
using ExactCheeger.Cli.Commands;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Pictures;

internal sealed class SvgFile(string subject = "the cut that was found")
    : SideFile("--svg", $"Draw {subject}. Takes one graph; a large one gets a summary picture.")
{
    public override void RequireSuitable(GraphInput input)
    {
        if (input.Model is not null)
            throw new UsageException($"--svg draws graphs, and {input.Name} is read as a model.");
    }

    protected override void Write(Stream stream, string path, GraphInput input, IReport report, Work work)
    {
        var cut = report.MainCut
            ?? throw new UsageException($"--svg has no cut to draw: the result is undefined on {input.Name}.");
        bool isOptimal = report switch
        {
            ExactReport exact => exact.Values[cut.Quantity]!.Proven,
            BoundsReport bounds => bounds.Bounds[cut.Quantity]!.IsExact,
            _ => false,
        };
        string svg = CutPicture.Of(input, cut, isOptimal).ToString().ReplaceLineEndings("\n");
        stream.Write(Encoding.UTF8.GetBytes(svg + "\n"));
    }
}
