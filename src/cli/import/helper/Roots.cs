/// <summary>Finds the types and the options that the user named.</summary>
static class Roots
{
    public static List<Type> Find(List<Assembly> assemblies, string[] namespaces, string[] names, string[] exclude, bool hasRoutes)
    {
        bool IsUnder(Type type, string prefix) => NameOf(type).StartsWith(prefix + ".");
        bool IsNamed(Type type, string name) => NameOf(type) == name || NameOf(type).Split('`')[0] == name;
        bool IsRoot(Type type) => type.IsVisible && (!type.IsAbstract || Construct(type) == 1 || Has(type, "JsonDerivedType"));
        var all = assemblies.SelectMany(TypesOf).Where(type => Try(() => IsData(type))).ToList();
        var roots = new List<Type>();
        foreach (var prefix in namespaces)
        {
            var found = all.Where(type => IsUnder(type, prefix) && IsRoot(type)).ToList();
            if (found.Count == 0) throw new Fault("namespace", prefix, all.Select(type => string.Join('.', NameOf(type).Split('.')[..^1])));
            roots.AddRange(found);
        }
        foreach (var name in names)
        {
            var found = all.Where(type => IsNamed(type, name)).ToList();
            if (found.Count == 0) throw new Fault("type", name, all.Select(type => NameOf(type).Split('`')[0]));
            roots.AddRange(found);
        }
        if (roots.Count == 0 && !hasRoutes) roots.AddRange(all.Where(type => type.Assembly == assemblies[0] && IsRoot(type)));
        return roots.Distinct().Where(type => !exclude.Any(name => IsNamed(type, name) || IsUnder(type, name))).OrderBy(NameOf, StringComparer.Ordinal).ToList();
    }

    /// <summary>Leaves out modules, what a compiler made, and the classes that only serve a framework.</summary>
    static bool IsData(Type type)
    {
        if ((type.IsAbstract && type.IsSealed) || type.Name.IndexOfAny(['<', '@']) >= 0 || type.Name == "Program") return false;
        if (Has(type, "Measure") || (type.DeclaringType != null && Construct(type.DeclaringType) == 1)) return false;
        for (var parent = type.BaseType; parent != null; parent = parent.BaseType)
        {
            if (parent.Name is "Attribute" or "Exception" or "Delegate" or "JsonConverter" or "JsonSerializerContext" or "JsonNamingPolicy" or "ControllerBase" or "DbContext") return false;
        }
        return true;
    }

    static bool IsOptions(Type type) => type.Name is "JsonSerializerOptions" or "JsonSerializerSettings";

    /// <summary>Each static value, field or function of no arguments that gives options.</summary>
    public static Dictionary<string, Func<object>> OptionMembers(List<Assembly> assemblies)
    {
        var found = new Dictionary<string, Func<object>>();
        foreach (var type in assemblies.SelectMany(TypesOf).Where(each => !each.IsGenericType && !each.FullName.Contains('<')))
        {
            foreach (var member in Try(() => type.GetMembers(Any | BindingFlags.Static | BindingFlags.DeclaredOnly)) ?? [])
            {
                var get = Try<Func<object>>(() => member switch
                {
                    PropertyInfo property when IsOptions(property.PropertyType) => () => property.GetValue(null),
                    FieldInfo field when IsOptions(field.FieldType) && !field.Name.Contains('<') && !field.Name.Contains('@') => () => field.GetValue(null),
                    MethodInfo method when IsOptions(method.ReturnType) && !method.IsSpecialName && method.GetParameters().Length == 0 => () => method.Invoke(null, []),
                    _ => null,
                });
                if (get != null) found[$"{NameOf(type)}.{member.Name}"] = () => Initialized(type, get);
            }
        }
        return found;
    }

    /// <summary>
    /// F# runs a file's `do` bindings, which often add the converters, from a class of its own. An executable runs that
    /// only on the way to `main`.
    /// </summary>
    static object Initialized(Type owner, Func<object> get)
    {
        if (get() is { } ready) return ready;
        foreach (var start in TypesOf(owner.Assembly).Where(each => each.FullName.StartsWith("<StartupCode$")))
        {
            System.Runtime.CompilerServices.RuntimeHelpers.RunClassConstructor(start.TypeHandle);
            if (get() is { } made) return made;
        }
        return null;
    }

    public static object FindOptions(List<Assembly> assemblies, string name)
    {
        var members = OptionMembers(assemblies);
        if (!members.TryGetValue(name, out var get)) throw new Fault("member", name, members.Keys);
        object options;
        try { options = get(); }
        catch (Exception error) { throw new Fault("threw", $"{name} threw {error.GetBaseException().GetType().Name}: {Reason(error)}"); }
        return options ?? throw new Fault("unset", name);
    }
}
