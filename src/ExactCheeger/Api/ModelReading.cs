using ExactCheeger.Input;

namespace ExactCheeger;

// These members belong on QuadraticModel. They are defined here because Core does not know the formats.
public sealed partial class QuadraticModel
{
    /// <summary>The one model in a file: triplets, a matrix, .qs, LP, qbsolv's format or dimod's.</summary>
    /// <param name="path">The file, or <c>FILE#2</c> for the second of its models.</param>
    /// <param name="modelOptions">What its numbers mean. The default suits a file that says what it is.</param>
    /// <param name="options">How to read the file, as for a graph.</param>
    /// <exception cref="InputException">
    /// There is no such file, it is not exactly one model, or its kind is unknown or differs from the one given.
    /// </exception>
    public static QuadraticModel Load(string path, ModelReadOptions? modelOptions = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var inputs = GraphSource.Open(path, Settings(modelOptions, options));
        return ModelIn(GraphSource.Only(inputs, path));
    }

    /// <summary>The one model that a file with this content would hold, as for <see cref="Load"/>.</summary>
    /// <exception cref="InputException">
    /// The text is not exactly one model, or its kind is unknown or differs from the one given.
    /// </exception>
    public static QuadraticModel Parse(string text, ModelReadOptions? modelOptions = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelIn(GraphSource.ParseInput(text, Settings(modelOptions, options)));
    }

    private static ReadSettings Settings(ModelReadOptions? modelOptions, ReadOptions? options) =>
        ReadOptions.Settings(options) with { Models = (modelOptions ?? new()).ToSettings() };

    private static QuadraticModel ModelIn(GraphInput input) => input.Model
        ?? throw new InputException(input.Name, null, "it does not say what kind of model it is, so give the kind");
}
