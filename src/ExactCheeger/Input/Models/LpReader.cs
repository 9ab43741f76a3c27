using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;
using Rationals;

namespace ExactCheeger.Input.Models;

/// <summary>
/// An LP file that is a QUBO: an objective such as <c>2 x - y + [ 4 x * y ] / 2 + 7</c>, no constraints, and only
/// binary variables. Zimpl declares those as integers from 0 to 1. It and Gurobi write the constant as the coefficient
/// of a continuous variable that is fixed at 1.
/// </summary>
internal sealed class LpReader(LineReader lines)
{
    private const string OnlyQubo = "only an LP file of binary variables without constraints is read; "
        + "make it one first, as with dimod.cqm_to_bqm or Qiskit's QuadraticProgramToQubo";

    private readonly LpTokens tokens = new(lines);
    private readonly VertexNames names = new(lines.Origin);
    private readonly WeightTable coefficients = new(lines.Origin);
    private readonly List<Variable> variables = [];
    private readonly List<Variable> declared = [];

    // A factor that is null is 1. Which variables are 1 as well is known only after the bounds.
    private readonly List<(Variable? First, Variable? Second, long Code, long Line)> terms = [];

    public static Candidate[] Propose(Sample sample)
    {
        var filled = sample.Lines.Select(line => line.Text.Split('\\')[0].Trim()).Where(text => text.Length > 0);
        string first = filled.FirstOrDefault("");

        // A short keyword may be a title or a vertex, so it needs a label or a second keyword beside it.
        bool isMarked = Sample.HasSignature(first, @"^(m(in|ax)imi[sz]e|subject\s+to)$")
            || (Sample.HasSignature(first, @"^m(in|ax)(imi[sz]e|imum)?(\s|$)")
                && (Sample.HasSignature(string.Join(' ', filled.Take(2)), @"^\w+\s+\w+:\s")
                    || filled.Skip(1).Any(text => LpTokens.SectionAt(text).Length == text.Length)));
        return sample.IfMarked(isMarked ? sample.Head[0].Line : null, lines => new LpReader(lines).Read());
    }

    private GraphInput Read()
    {
        tokens.Next();
        if (tokens.Kind != LpToken.Section)
            throw tokens.Unexpected("'Minimize' or 'Maximize'");

        // dimod leaves out an objective without terms.
        Sense? sense = tokens.Text is ['m', var second, ..] ? (second == 'a' ? Sense.Max : Sense.Min) : null;
        var origin = ModelSettings.DeclareFormula(lines.Origin, ModelKind.Qubo, sense, tokens.Line);
        long firstLine = tokens.Line;
        if (sense is not null)
            ReadObjective();
        while (tokens.Text != "end")
            ReadSection();
        if (tokens.TryNext())
            throw tokens.Unexpected("nothing after 'End'");
        variables.ForEach(RequireBinaryOrOne);

        var builder = new GraphBuilder(origin);
        var constant = Rational.Zero;
        foreach (var (first, other, code, line) in terms)
        {
            if ((first?.Place ?? other?.Place) is { } place)
                builder.AddTerm(place, other?.Place ?? place, line, coefficients[code]);
            else
                constant = (constant + coefficients[code]).Reduced();
        }

        origin.Notes.Constant = (firstLine, constant);
        return builder.Build([.. declared.Select(variable => variable.Name)]);
    }

    private void ReadObjective()
    {
        tokens.Next();
        if (tokens.Kind == LpToken.Label)
            tokens.Next();
        for (bool isFirst = true; tokens.Kind != LpToken.Section; isFirst = false)
        {
            int sign = ReadSign(isFirst);
            if (!tokens.Take("["))
            {
                ReadTerm(sign, isQuadratic: false);
                continue;
            }

            for (bool isFirstInside = true; !tokens.Take("]"); isFirstInside = false)
                ReadTerm(Exact.Ratio(sign * ReadSign(isFirstInside), 2), isQuadratic: true);
            if (!tokens.Take("/") || !TakeTwo())
                throw tokens.Unexpected("'/ 2' after the quadratic part of the objective");
        }
    }

    private int ReadSign(bool isOptional)
    {
        if (!isOptional && !tokens.Is("+") && !tokens.Is("-"))
            throw tokens.Unexpected("'+' or '-' before the next term");
        int sign = 1;
        while (tokens.Is("+") || tokens.Is("-"))
            sign = tokens.Next() == "-" ? -sign : sign;
        return sign;
    }

    private void ReadTerm(Rational factor, bool isQuadratic)
    {
        long line = tokens.Line;
        bool hasNumber = tokens.Kind == LpToken.Number;
        long code = coefficients.Add(hasNumber ? factor * ReadNumber() : factor);
        var first = hasNumber && !isQuadratic && tokens.Kind != LpToken.Name ? null : ReadVariable();
        Variable? second = null;
        if (isQuadratic && tokens.Take("*"))
            second = ReadVariable();
        else if (isQuadratic && !(tokens.Take("^") && TakeTwo()))
            throw tokens.Unexpected("'* VARIABLE' or '^ 2' in a quadratic term");
        if (tokens.Is("*") || tokens.Is("^"))
            throw lines.Error("a product has two variables, and stands within '[ ] / 2'");
        terms.Add((first, second, code, line));
    }

    private bool TakeTwo() => tokens.Kind == LpToken.Number && ReadNumber() == 2;

    private void ReadSection()
    {
        string section = tokens.Next();
        bool isInteger = section is "gen" or "general" or "generals" or "integer" or "integers";
        if (section is ['m', ..])
            throw lines.Error("this is a second objective, and a model has one");
        while (tokens.Kind != LpToken.Section)
        {
            if (section is "bound" or "bounds")
                ReadBound();
            else if (section is "bin" or "binary" or "binaries" || isInteger)
                Declare(ReadVariable(), isBinary: !isInteger);
            else
                throw lines.Error($"there is a constraint, under {Origin.Quote(section)}; {OnlyQubo}");
        }
    }

    // The declarations list all variables in the writer's order, which the objective does not.
    private void Declare(Variable variable, bool isBinary)
    {
        variable.IsBinary |= isBinary;
        if (variable.Place is not null)
            return;
        variable.Place = declared.Count;
        declared.Add(variable);
    }

    // "0 <= x <= 1", either half of that, "x = 1" or "x free".
    private void ReadBound()
    {
        bool startsWithValue = tokens.Kind != LpToken.Name || IsInfinity();
        var (value, relation) = startsWithValue ? (ReadValue(), ReadRelation()) : (Rational.Zero, 0);
        long line = tokens.Line;
        var variable = ReadVariable();
        if (startsWithValue)
            variable.Limit(-relation, value, line);
        if (tokens.Kind == LpToken.Name && tokens.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            tokens.Next();
            variable.Limit(1, -Variable.Far, line);
            variable.Limit(-1, Variable.Far, line);
        }
        else if (!startsWithValue || (tokens.Kind == LpToken.Symbol && tokens.Text[0] is '<' or '>' or '='))
        {
            variable.Limit(ReadRelation(), ReadValue(), line);
        }
    }

    // The sign of the left side less the right.
    private int ReadRelation() => tokens.Kind == LpToken.Symbol && tokens.Text[0] is '<' or '>' or '='
        ? tokens.Next().Sum(symbol => symbol switch { '<' => -1, '>' => 1, _ => 0 })
        : throw tokens.Unexpected("'<=', '>=' or '=' in a bound");

    private Rational ReadValue()
    {
        int sign = ReadSign(isOptional: true);
        if (!IsInfinity())
            return sign * ReadNumber();
        tokens.Next();
        return sign * Variable.Far;
    }

    private bool IsInfinity() => tokens.Text.ToLowerInvariant() is "inf" or "infinity";

    private Rational ReadNumber()
    {
        if (!NumberParser.TryParse(tokens.Text, out var value, out string? problem))
            throw lines.Error($"{Origin.Quote(tokens.Text)} {problem}");
        tokens.Next();
        return value;
    }

    private Variable ReadVariable()
    {
        if (tokens.Kind != LpToken.Name)
            throw tokens.Unexpected("a variable");
        int index = names.Find(tokens.Text, tokens.Line);
        if (index == variables.Count)
            variables.Add(new(tokens.Text) { Line = tokens.Line });
        tokens.Next();
        return variables[index];
    }

    private void RequireBinaryOrOne(Variable variable)
    {
        var (lower, upper) = (variable.Lower, variable.Upper);
        string? fault = variable switch
        {
            { Place: null } => lower == 1 && upper == 1 ? null : "is continuous, and not binary",
            { IsBinary: false } when lower <= -1 || upper >= 2 => "is an integer, and not binary",
            _ => lower <= 0 && upper >= 1 ? null : "is fixed by its bounds, which is a constraint",
        };
        if (fault is not null)
            throw lines.Origin.Error(variable.Line, $"{Origin.Quote(variable.Name)} {fault}; {OnlyQubo}");
    }

    private sealed class Variable(string name)
    {
        /// <summary>Stands for infinity, since any bound this far from 0 and 1 has the same effect.</summary>
        public const int Far = 2;

        public string Name => name;

        /// <summary>Of its last bound, or else of its first use.</summary>
        public long Line { get; set; }

        /// <summary>Among the binary and integer variables. Null for a continuous one.</summary>
        public int? Place { get; set; }

        public bool IsBinary { get; set; }

        public Rational Lower { get; private set; } = Rational.Zero;

        public Rational Upper { get; private set; } = Far;

        /// <summary>The variable is at most the value for a negative relation, at least for a positive one.</summary>
        public void Limit(int relation, Rational value, long line)
        {
            Line = line;
            Lower = relation >= 0 ? value : Lower;
            Upper = relation <= 0 ? value : Upper;
        }
    }
}
