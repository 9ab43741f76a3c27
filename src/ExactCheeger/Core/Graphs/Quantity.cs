namespace ExactCheeger;

/// <summary>A number that belongs to a graph and is attained by a cut.</summary>
public enum Quantity
{
    /// <summary>The dual Cheeger constant h⁺ = 1 − min I⁺(x)/‖x‖ over ternary x.</summary>
    HPlus,

    /// <summary>The modified dual Cheeger constant ĥ⁺ = 1 − min I⁺(x)/(I⁺(x) + I(x)) over ternary x.</summary>
    HHatPlus,

    /// <summary>The max-cut ratio h_max = 1 − min I⁺(x)/‖x‖ over x in {−1, 1}ⁿ.</summary>
    HMax,

    /// <summary>The greatest signed weight across a cut, as G-set results are quoted.</summary>
    MaxCut,

    /// <summary>
    /// The Cheeger constant h = min cut(S)/min(vol S, vol Sᶜ), for positive weights. The only one that is a minimum.
    /// </summary>
    Cheeger,
}
