/// <summary>Reflection over libraries that this program is not compiled against.</summary>
static class Reflect
{
    public const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic;
    public const BindingFlags Instance = Any | BindingFlags.Instance;

    public static T Try<T>(Func<T> work)
    {
        try { return work(); }
        catch { return default; }
    }

    public static string Reason(Exception error) => error.GetBaseException().Message;

    public static bool IsFramework(string name) => name is "System" or "FSharp.Core" || name.StartsWith("System.") || name.StartsWith("Microsoft.");

    /// <summary>Nothing if the project does not have that assembly.</summary>
    public static Type Find(string assembly, string name) => Try(() => Assembly.Load(assembly).GetType(name)) ??
        AppDomain.CurrentDomain.GetAssemblies().Select(each => each.GetType(name)).FirstOrDefault(each => each != null);

    public static object Get(object target, string name) => target?.GetType().GetProperty(name, Instance)?.GetValue(target);

    /// <summary>Calls the static method of this name that takes these arguments, with null for those left out.</summary>
    public static object Call(Type owner, string name, Type[] generics, params object[] given)
    {
        bool Takes(ParameterInfo[] all) => all.Length >= given.Length && given.Zip(all).All(each => each.First == null || each.Second.ParameterType.IsInstanceOfType(each.First));
        var method = owner.GetMethods()
            .Where(each => each.Name == name && each.GetGenericArguments().Length == generics.Length)
            .Select(each => generics.Length > 0 ? each.MakeGenericMethod(generics) : each)
            .Where(each => Takes(each.GetParameters()))
            .MinBy(each => each.GetParameters().Length);
        return method.Invoke(null, [.. given, .. new object[method.GetParameters().Length - given.Length]]);
    }

    public static Type Definition(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    /// <summary>`Api.Orders.Page`1`, with no arguments.</summary>
    public static string NameOf(Type type) => (Definition(type).FullName ?? type.Name).Replace('+', '.');

    public static bool Has(MemberInfo member, string attribute) => Attribute(member, attribute) != null;

    public static CustomAttributeData Attribute(MemberInfo member, string name) =>
        Try(member.GetCustomAttributesData)?.FirstOrDefault(each => each.AttributeType.Name == name + "Attribute");

    /// <summary>F#'s `SourceConstructFlags`: 1 is a union, 2 a record, 7 a module; 0 for what F# did not compile.</summary>
    public static int Construct(Type type) => Attribute(type, "CompilationMapping") is { } found ? Convert.ToInt32(found.ConstructorArguments[0].Value) & 31 : 0;

    static Type FSharp(string name) => Find("FSharp.Core", "Microsoft.FSharp." + name);

    public static object Some<T>(T value) => Activator.CreateInstance(FSharp("Core.FSharpOption`1").MakeGenericType(typeof(T)), value);

    public static object[] UnionCases(Type type) => (object[])Call(FSharp("Reflection.FSharpType"), "GetUnionCases", [], type, Some(Any));

    public static PropertyInfo[] CaseFields(object unionCase) => ((dynamic)unionCase).GetFields();

    public static PropertyInfo[] RecordFields(Type type) => (PropertyInfo[])Call(FSharp("Reflection.FSharpType"), "GetRecordFields", [], type, Some(Any));

    public static object MakeUnion(object unionCase, object[] fields) => Call(FSharp("Reflection.FSharpValue"), "MakeUnion", [], unionCase, fields, Some(Any));

    public static object MakeRecord(Type type, object[] fields) => Call(FSharp("Reflection.FSharpValue"), "MakeRecord", [], type, fields, Some(Any));

    /// <summary>The arguments with which a type implements a generic interface.</summary>
    public static Type[] Implements(Type type, Type generic) =>
        type.GetInterfaces().Prepend(type).FirstOrDefault(each => Definition(each) == generic)?.GetGenericArguments();

    public static Type[] TypesOf(Assembly assembly)
    {
        try { return assembly.GetTypes(); }
        catch (ReflectionTypeLoadException error) { return error.Types.Where(each => each != null).ToArray(); }
    }
}
