using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>A reading, and the format that proposed it.</summary>
internal sealed record Proposal(FileFormat Format, Candidate Candidate);

/// <summary>
/// Chooses how to read a file, and knows no format itself. Each format proposes readings of the sample, with their
/// <see cref="Fit"/>. The best is taken, those one step behind are named in a warning, and a tie is refused. A reading
/// is named only after its reader has read the sample, so the option that the message gives for it works.
/// </summary>
internal sealed class Detector(Sample sample, LineReader lines)
{
    private readonly Origin origin = lines.Origin;
    private readonly List<Proposal> proposals = [];

    /// <summary>Leaves the lines where the reader begins. Null for nothing but comments and blank lines.</summary>
    public static Proposal? Detect(LineReader lines)
    {
        var comments = new Comments();
        bool isStream = lines.Origin.Settings.Format == GraphFormat.Graph6;

        // The first line may be binary, which the table of foreign formats names better than the line reader does.
        while (isStream || lines.Number == 0 ? lines.ReadUnchecked() : lines.Read())
        {
            // A program that writes graph6 to a pipe may wait for each answer, so there is no time for a sample.
            if (isStream || Graph6.IsUnmistakable(lines))
                return StreamFromHere(lines);
            bool isComment = RowReader.IsComment(lines.Text);
            if (isComment)
                comments.Add(lines.Number, lines.Text);
            if (isComment || lines.Text.IsWhiteSpace())
                continue;
            return new Detector(Sample.Take(lines, comments), lines).Detect();
        }

        return null;
    }

    private static Proposal StreamFromHere(LineReader lines)
    {
        var candidate = Graph6.From(lines.Number);
        lines.LookAhead();
        lines.Rewind(candidate.FirstLine);
        return new(FileFormat.Of(GraphFormat.Graph6), candidate);
    }

    private Proposal Detect()
    {
        var foreign = origin.Settings.Format is null ? ForeignFormats.Find(sample) : null;
        if (foreign is { IsGuess: false })
            throw origin.Error(sample.Head[0].Line, foreign.Message);
        CollectProposals();
        if (foreign is not null)
        {
            var lists = proposals.Where(other => other.Format.Id == GraphFormat.EdgeList && Works(other)).Take(1);
            throw origin.Error(sample.Head[0].Line, foreign.Message + Alternatives("; it could also be ", lists));
        }

        var chosen = Choose(out var rivals);
        Report(chosen, rivals);
        lines.Rewind(chosen.Candidate.FirstLine);
        return chosen;
    }

    // In the order of their fit, and then of the list of formats.
    private void CollectProposals()
    {
        List<Proposal> all = [];
        foreach (var format in FileFormat.All.Where(format => (origin.Settings.Format ?? format.Id) == format.Id))
        {
            all.AddRange(format.Propose(sample).Select(candidate => new Proposal(format, candidate)));
            if (all is [.., { Candidate.Fit: Fit.Marked }])
                break;
        }

        proposals.AddRange(all.OrderByDescending(proposal => (int)proposal.Candidate.Fit));
    }

    private Proposal Choose(out List<Proposal> rivals)
    {
        var best = proposals[0].Candidate.Fit;
        var hinted = proposals.FindAll(other => sample.Suggests(other.Format.Id) && other.Candidate.Fit > Fit.None);
        bool followsExtension = hinted.Count > 0 && (best < Fit.Certain || hinted[0].Candidate.Fit == best);
        var eligible = followsExtension ? hinted : proposals;
        var fit = eligible[0].Candidate.Fit;
        var chosen = BreakTie(eligible.FindAll(other => other.Candidate.Fit == fit));

        // An extension breaks a tie, but does not silence a reading that fits better.
        rivals = [.. eligible.Where(other => other.Candidate.Fit == fit - 1 && other.Candidate.Fit > Fit.None)];
        rivals.InsertRange(0, proposals.Where(other => other.Candidate.Fit > fit));
        rivals.RemoveAll(rival => !Works(rival));
        return chosen;
    }

    private Proposal BreakTie(List<Proposal> tied)
    {
        if (tied.Count == 1 || tied[0].Candidate.Fit == Fit.None)
            return tied[0];
        var working = tied.FindAll(Works);
        if (working.Count == 0)
            return tied[0];
        if (working.Skip(1).All(other => ReadAlike(working[0], other)))
            return working[0];
        throw origin.Error(working[0].Candidate.FirstLine, Alternatives("this may be ", working) + "; say which");
    }

    private void Report(Proposal chosen, List<Proposal> rivals)
    {
        var reading = chosen.Candidate;
        if (rivals.Count > 0 && Try(chosen, ignoresCounts: false).Error is { } error)
            throw new InputException(error, Alternatives("; it could also be ", rivals));
        rivals.RemoveAll(rival => ReadAlike(chosen, rival));

        var titles = sample.Lines.FindAll(line =>
            line.Line < reading.FirstLine && line.Text.Length > 0 && reading.IsPreamble?.Invoke(line.Text) != true);
        foreach (var further in titles.Skip(1))
            origin.Notes.Unused.AddText(further.Line, further.Text);
        if (titles is [var title, ..] && !rivals.Exists(rival => rival.Candidate.FirstLine == title.Line))
            origin.Warn(title.Line, $"{Origin.Quote(title.Text)} is skipped as a title");
        if (rivals.Count > 0 || reading.IsGuess)
        {
            origin.Warn(reading.FirstLine,
                $"read as {reading.Description}{Alternatives(", though it could be ", rivals, chosen.Format)}");
        }
    }

    private string Alternatives(string lead, IEnumerable<Proposal> named, FileFormat? chosen = null)
    {
        string[] parts = [.. named.Select(other => $"{other.Candidate.Description} ({OptionsFor(other, chosen)})")];
        return parts.Length == 0 ? "" : lead + string.Join(" or ", parts);
    }

    private string OptionsFor(Proposal proposal, FileFormat? chosen)
    {
        var (format, candidate) = proposal;
        var siblings = proposals.Where(other => other.Format == format && other != proposal);
        List<string> options = [];
        if (format != chosen && proposals.Exists(other => other.Format != format))
            options.Add($"--format {format.Name}");
        if (siblings.Any(other => other.Candidate.Fit >= candidate.Fit))
            options.Add(candidate.HasHeader ? "--header yes" : "--header no");
        if (candidate.BreaksCounts && !origin.Settings.IgnoreCounts)
            options.Add("--ignore-counts");
        return options.Count == 0 ? $"--format {format.Name}" : string.Join(' ', options);
    }

    private bool Works(Proposal proposal) => Try(proposal, proposal.Candidate.BreaksCounts).Error is null;

    private bool ReadAlike(Proposal one, Proposal other) =>
        sample.IsComplete
        && Try(one, one.Candidate.BreaksCounts).Graph is { } first
        && Try(other, other.Candidate.BreaksCounts).Graph is { } second
        && first.Labels.SequenceEqual(second.Labels)
        && first.Edges.SequenceEqual(second.Edges);

    // Reads the sample alone, without warnings.
    private (Graph? Graph, InputException? Error) Try(Proposal proposal, bool ignoresCounts)
    {
        var settings = origin.Settings with
        {
            Warn = _ => { },
            IgnoreCounts = origin.Settings.IgnoreCounts || ignoresCounts || !sample.IsComplete,
        };
        try
        {
            var copy = lines.Replay(proposal.Candidate.FirstLine, origin with { Settings = settings, Notes = new() });
            return (proposal.Candidate.Read(copy).First().Graph, null);
        }
        catch (InputException error)
        {
            return (null, error);
        }
    }
}
