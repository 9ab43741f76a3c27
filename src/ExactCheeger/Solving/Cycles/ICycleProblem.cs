using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Cycles;

/// <summary>One quantity of a component, as a <see cref="CycleSearch"/> and what its results mean.</summary>
internal interface ICycleProblem
{
    /// <summary>The search that aims at the last witness.</summary>
    CycleSearch Search { get; }

    /// <summary>Gives the search this witness to beat, and takes any better one that it has found.</summary>
    ExactValue Exchange(ExactValue known);

    /// <summary>The value with what the search has proven so far.</summary>
    ExactValue WithBound(ExactValue known, Work work);
}
