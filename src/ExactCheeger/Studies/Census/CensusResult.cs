using ExactCheeger.Core.Execution;

namespace ExactCheeger.Studies.Census;

/// <summary>A census of a whole stream or of one part of it.</summary>
/// <param name="Tally">The graphs that were read.</param>
/// <param name="Complete">False when graphs were lost: to an interruption, a bad line or a generator that died.</param>
/// <param name="Part">Null for a census that knows of no other parts.</param>
internal sealed record CensusResult(CensusTally Tally, bool Complete, CensusPart? Part);

/// <summary>One share of a job.</summary>
/// <param name="Job">The same text in all parts of one job, and in no part of another.</param>
/// <param name="Share">Which of them this is.</param>
internal sealed record CensusPart(string Job, Share Share);

