using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving;

/// <summary>
/// Work on a whole component beside its trees: better witnesses, or bounds for an interval that may stay open. What a
/// run finds goes to the component.
/// </summary>
internal interface IMethod
{
    /// <summary>
    /// The least effort that is worth a run for these open quantities. Infinite if it has nothing to give.
    /// </summary>
    double NextEffort(Quantity[] open);

    /// <summary>Uses about this much effort, or less. Returns what it used.</summary>
    double Run(Quantity[] open, double effort, Work work);
}
