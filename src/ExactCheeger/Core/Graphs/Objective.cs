namespace ExactCheeger;

/// <summary>The ratio that an algorithm maximises over ternary vectors.</summary>
public enum Objective
{
    /// <summary>r(x) = 1 − I⁺(x)/‖x‖, whose maximum is h⁺.</summary>
    HPlus,

    /// <summary>r̂(x) = 1 − I⁺(x)/(I⁺(x) + I(x)), whose maximum is ĥ⁺.</summary>
    HHatPlus,
}
