using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>Where the lasting class of one dimension is born, and a cycle of faces in that class.</summary>
internal sealed record Birth(int Level, Cone[] Faces);

/// <summary>
/// Persistent homology modulo 2 of a fan's polytope, with opposite faces identified. A face enters at the least level
/// of a vector in its cone. This is the standard column reduction from the top dimension down, with Chen and Kerber's
/// clearing, so that only two dimensions are in memory at a time.
/// </summary>
internal static class Persistence
{
    /// <summary>One birth for each dimension of the projective space, the highest first.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static IEnumerable<Birth> Births(Fan fan, TernaryLevels levels, Work work)
    {
        var inside = levels.PositiveCodes
            .GroupBy(code => fan.ConeOf(code).UpToSign, code => levels[code])
            .ToDictionary(group => group.Key, group => group.Min());
        var rays = fan.Rays.Select(ray => ray.UpToSign).Distinct();
        var faces = new Layer(rays.ToDictionary(ray => ray, ray => inside[ray]));
        var cleared = new bool[faces.Cones.Length];
        while (faces.Cones.Length > 0)
        {
            var boundaries = LayerBelow(faces);
            var reduction = new ColumnReduction(boundaries.Cones.Length);
            Birth? birth = null;
            foreach (var (index, cone) in faces.Cones.Index().Where(face => !cleared[face.Index]))
            {
                work.ThrowIfStopped();
                if (reduction.Add(index, fan.Around(cone).Select(boundaries.IndexOf)) is not { } cycle)
                    continue;
                if (birth is not null)
                    throw new InvalidOperationException("A projective space has one class in each dimension.");
                birth = new(faces.Levels[index], [.. cycle.Select(face => faces.Cones[face])]);
            }

            yield return birth ?? throw new InvalidOperationException("A dimension has no lasting class.");
            cleared = reduction.Pivots();
            faces = boundaries;
        }

        Layer LayerBelow(Layer above)
        {
            var entry = new Dictionary<Cone, int>();
            foreach (var (cone, level) in above.Cones.Zip(above.Levels))
            {
                work.ThrowIfStopped();

                // Levels ascend, so the first face to reach a cone brings the least level on that cone's border.
                foreach (var next in fan.Around(cone).Select(next => next.UpToSign))
                {
                    if (!entry.ContainsKey(next))
                        entry[next] = Math.Min(level, inside.GetValueOrDefault(next, level));
                }
            }

            return new(entry);
        }
    }

    /// <summary>The faces of one dimension, in the order in which they enter.</summary>
    private sealed class Layer
    {
        private readonly Dictionary<Cone, int> indices;

        public Layer(Dictionary<Cone, int> entry)
        {
            Cones = [.. entry.OrderBy(face => face.Value).Select(face => face.Key)];
            Levels = Array.ConvertAll(Cones, cone => entry[cone]);
            indices = Cones.Index().ToDictionary(face => face.Item, face => face.Index);
        }

        public Cone[] Cones { get; }

        public int[] Levels { get; }

        public int IndexOf(Cone cone) => indices[cone.UpToSign];
    }
}
