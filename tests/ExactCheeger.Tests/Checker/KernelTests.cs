using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;
using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker;

/// <summary>The checker computes with nothing but integers, and checks them for overflow.</summary>
public class KernelTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Type[] Inexact =
        [typeof(float), typeof(double), typeof(decimal), typeof(Half), typeof(NFloat), typeof(Complex)];

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    [Fact]
    public void Assembly_EveryMember_HasNoFloatingPointTypeOrInstruction()
    {
        var members = typeof(Certificate).Assembly.GetTypes().SelectMany(type => type.GetMembers(Declared));
        Assert.Empty(members.Where(UsesFloatingPoint).Select(member => $"{member.DeclaringType}.{member.Name}"));
    }

    [Fact]
    public void UsesFloatingPoint_EachHidingPlace_IsFound()
    {
        var members = typeof(Offenders).GetMembers(Declared).Where(member => member is not ConstructorInfo);
        Assert.All(members, member => Assert.True(UsesFloatingPoint(member), member.Name));
    }

    [Fact]
    public void Source_EveryFile_LeavesOverflowChecksOn()
    {
        string[] files = [.. Repository.SourceFiles("src/ExactCheeger.Checker")];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(
            @"\b(unchecked|unsafe|CreateTruncating|CreateSaturating)\b", File.ReadAllText(file)));
        var form = new Form<long>([false]) { Constant = long.MaxValue };
        Assert.Throws<OverflowException>(() => form.AddSingle(0, 1));
    }

    private static bool UsesFloatingPoint(MemberInfo member) =>
        Mentions(member) || (member is MethodBase method && method.GetMethodBody() is { } body && Uses(method, body));

    private static bool Mentions(MemberInfo? member) => member switch
    {
        Type type => Inexact.Contains(type) || Mentions(type.GetElementType())
            || type.GenericTypeArguments.Any(Mentions),
        FieldInfo field => Mentions(field.FieldType),
        MethodBase method => Mentions(method.DeclaringType) || Mentions((method as MethodInfo)?.ReturnType)
            || method.GetParameters().Any(parameter => Mentions(parameter.ParameterType))
            || (method.IsGenericMethod && method.GetGenericArguments().Any(Mentions)),
        _ => false,
    };

    private static bool Uses(MethodBase method, MethodBody body)
    {
        byte[] il = body.GetILAsByteArray()!;
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (int at = 0; at < il.Length;)
        {
            var code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            if (code.Name!.Split('.').Any(part => part is "r" or "r4" or "r8" or "ckfinite"))
                return true;
            bool namesMember = code.OperandType is OperandType.InlineField or OperandType.InlineMethod
                or OperandType.InlineTok or OperandType.InlineType;
            int token = namesMember ? BitConverter.ToInt32(il, at) : 0;
            if (namesMember && Mentions(method.Module.ResolveMember(token, typeArguments, methodArguments)))
                return true;
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }

        return body.LocalVariables.Any(local => Mentions(local.LocalType));
    }

    private static class Offenders
    {
        public static readonly List<float[]> Field = [];

        public static int Instruction(int a) => (int)(a * 0.5);

        public static string Call(BigInteger a) => $"{BigInteger.Log(a)}";

        public static bool Parameter(Span<Half> a) => a.IsEmpty;
    }
}
