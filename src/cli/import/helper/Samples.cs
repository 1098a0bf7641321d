using System.Runtime.CompilerServices;

/// <summary>Seeded values of any type, with every case and the edges of each scalar.</summary>
class Samples(Peer peer)
{
    const int Count = 12;
    const int MaxDepth = 4;

    Scalars scalars;
    readonly Dictionary<Type, object[]> cases = [];
    readonly Dictionary<(Type, bool), List<Property>> properties = [];

    object[] CasesOf(Type type) => cases.TryGetValue(type, out var known) ? known : cases[type] = UnionCases(type);

    /// <summary>A type with a converter of its own has no members to the serializer, so its public ones stand in.</summary>
    public List<Property> PropertiesOf(Use use, bool isCustom = false) => properties.TryGetValue((use.Type, isCustom), out var known) ? known :
        properties[(use.Type, isCustom)] = isCustom ? new AbsentPeer("").PropertiesOf(use.Type) : peer.PropertiesOf(use.Type);

    public static Use UseOf(Use owner, Property property)
    {
        var use = owner.Member(property.Member) with { Converter = property.Converter };
        var isRequired = Has(property.Member, "Required") || ConstructorOf(owner.Type)?.GetParameters().Any(each => each.Name == property.Member.Name && each.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "RequiredAttribute")) == true;
        return isRequired ? use with { MayBeNull = false } : use;
    }

    static ConstructorInfo ConstructorOf(Type type) => type.GetConstructors(Instance).FirstOrDefault(each => Has(each, "JsonConstructor")) ??
        type.GetConstructor([]) ?? type.GetConstructors().MaxBy(each => each.GetParameters().Length) ?? type.GetConstructors(Instance).MaxBy(each => each.GetParameters().Length);

    static bool IsNamedLike(ParameterInfo parameter, MemberInfo member) => string.Equals(parameter.Name, member?.Name, StringComparison.OrdinalIgnoreCase);

    public static bool IsConstructed(Type type, MemberInfo member) => ConstructorOf(type)?.GetParameters().Any(each => IsNamedLike(each, member)) == true;

    Type[] DerivedOf(Type type) => (peer as TextJsonPeer) is { } textJson && Try(() => textJson.Options.GetTypeInfo(type).PolymorphismOptions) is { } options
        ? [.. options.DerivedTypes.Select(each => each.DerivedType), .. type.IsAbstract ? [] : new[] { type }]
        : type.IsAbstract ? TypesOf(type.Assembly).Where(each => !each.IsAbstract && !each.ContainsGenericParameters && each.IsAssignableTo(type)).Take(1).ToArray() : [type];

    int CaseCount(Type type) => type.IsEnum ? Enum.GetValues(type).Length : Construct(type) == 1 && Use.Of(type).Items == null ? CasesOf(type).Length : Describer.IsBuiltIn(type) ? 1 : Math.Max(1, DerivedOf(type).Length);

    /// <summary>Even rounds keep to everyday values, which a constructor or a converter that checks is likely to take.</summary>
    IEnumerable<(int Case, int Round)> Rounds(Use use)
    {
        var count = Math.Max(1, CaseCount(use.Type));
        for (var round = 0; round < Math.Max(4, Count / count); round++)
        {
            for (var each = 0; each < count; each++)
            {
                scalars = new Scalars(use.Id.Aggregate(round * 7919 + each, (hash, letter) => hash * 31 + letter), round % 2 == 0);
                yield return (each, round);
            }
        }
    }

    /// <summary>For a union whose cases hold nothing, or one such union: each of its values, by the names of its cases.</summary>
    public List<(string[] Path, object Value)> EveryValue(Type type, int depth = 0)
    {
        if (depth > 3 || Construct(type) != 1 || type.IsGenericType) return null;
        List<(string[], object)> all = [];
        foreach (var each in CasesOf(type))
        {
            var (name, fields) = ((string)Get(each, "Name"), CaseFields(each));
            if (fields.Length == 0) all.Add(([name], MakeUnion(each, [])));
            else if (fields.Length > 1 || EveryValue(fields[0].PropertyType, depth + 1) is not { } inner) return null;
            else all.AddRange(inner.Select(value => ((string[])[name, .. value.Path], MakeUnion(each, [value.Value]))));
        }
        return all;
    }

    /// <summary>Each sample's JSON, and why .NET cannot write it or read it back, if it cannot.</summary>
    public object Of(Use use) => (EveryValue(use.Type)?.Select((each, at) => (Case: at, Make: (Func<object>)(() => each.Value))) ??
        Rounds(use).Select(each => (each.Case, Make: (Func<object>)(() => Make(use, 0, each.Case))))).Select(each =>
    {
        string json = null, fault = null;
        try
        {
            json = peer.Write(use, each.Make());
            if (peer.Write(use, peer.Read(use, json)) != json) fault = "it reads back as another value";
        }
        catch (Exception error) { fault = Reason(error); }
        return new { @case = each.Case, json, fault };
    }).ToArray();

    /// <summary>For a type with a custom converter: each sample's JSON, that of its parts, and its usual JSON.</summary>
    public object WithParts(Use use) => Rounds(use).Where(each => each.Round % 2 == 0).Select(each => Try(() =>
    {
        var value = Make(use, 0, each.Case);
        var isBuiltIn = use.Type.IsEnum || Describer.IsBuiltIn(use.Type);
        IEnumerable<MemberInfo> members = isBuiltIn ? [] : Construct(use.Type) switch
        {
            1 => CaseFields(CasesOf(use.Type)[each.Case]),
            2 => RecordFields(use.Type),
            _ => PropertiesOf(use, true).Select(property => property.Member),
        };
        var parts = members.Select(member => peer.Write(use.Member(member), ((PropertyInfo)member).GetValue(value))).ToArray();
        var usual = !isBuiltIn ? null : value is System.Numerics.BigInteger ? $"{value}" : Try(() => JsonSerializer.Serialize(value, use.Type));
        return new { @case = each.Case, json = peer.Write(use, value), parts, usual };
    })).Where(each => each != null).ToArray();

    object Make(Use use, int depth, int? chosen = null)
    {
        var type = use.Type;
        if (depth > 40) throw new Exception("it has no finite value");
        var isDeep = depth >= MaxDepth;
        if (use.MayBeNull && (isDeep || scalars.Next(4) == 0)) return null;
        if (scalars.TryMake(type, chosen, out var scalar)) return scalar;
        if (Definition(type) == typeof(Nullable<>)) return scalars.Next(4) == 0 ? null : Make(use.Args[0], depth);
        if (use.Items is { } items) return MakeCollection(type, items, isDeep ? 0 : scalars.Next(3), depth + 1);
        object[] All(IEnumerable<PropertyInfo> fields) => fields.Select(each => Make(Samples.UseOf(use, new(each, "", false, null, false)), depth + 1)).ToArray();
        if (Construct(type) == 2) return MakeRecord(type, All(RecordFields(type)));
        if (Construct(type) == 1)
        {
            var all = CasesOf(type);
            // A case with the fewest fields that are no scalars is the likeliest way out of a type that recurs.
            var picked = chosen is { } at ? all[at] : isDeep && depth % 8 != 7 ? all.MinBy(each => CaseFields(each).Sum(field => field.PropertyType.IsValueType || field.PropertyType == typeof(string) ? 1 : 100)) : all[scalars.Next(all.Length)];
            return MakeUnion(picked, All(CaseFields(picked)));
        }
        if (type.IsAssignableTo(typeof(ITuple))) return Activator.CreateInstance(type, use.Args.Select(each => Make(each, depth + 1)).ToArray());
        var derived = DerivedOf(type);
        if (derived.Length == 0) throw new Exception($"{NameOf(type)} is abstract, and has no class to make a value of");
        var actual = derived[chosen ?? scalars.Next(derived.Length)];
        return MakeObject(actual == type ? use : Use.Of(actual), depth + 1);
    }

    object MakeObject(Use use, int depth)
    {
        var all = Try(() => PropertiesOf(use)) is { Count: > 0 } known ? known : PropertiesOf(use, true);
        var constructor = ConstructorOf(use.Type);
        var arguments = constructor?.GetParameters().Select(each => Make(all.FirstOrDefault(property => IsNamedLike(each, property.Member)) is { } property ? UseOf(use, property) : Use.Of(each.ParameterType), depth)).ToArray();
        var value = constructor == null ? Activator.CreateInstance(use.Type) : constructor.Invoke(arguments);
        foreach (var property in all.Where(each => !each.IsReadOnly && !IsConstructed(use.Type, each.Member)))
        {
            if (property.Member is FieldInfo field) field.SetValue(value, Make(UseOf(use, property), depth));
            else if (property.Member is PropertyInfo { CanWrite: true } settable) settable.SetValue(value, Make(UseOf(use, property), depth));
        }
        return value;
    }

    object MakeCollection(Type type, Use[] items, int count, int depth)
    {
        var types = items.Select(each => each.Type).ToArray();
        if (items.Length == 2)
        {
            var entries = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(types));
            // JavaScript moves keys that look like indices to the front of an object.
            for (var at = 0; at < count; at++) entries[types[0] == typeof(string) ? $"k{Make(Use.Of(types[0]), depth)}" : Make(items[0] with { MayBeNull = false }, depth)] = Make(items[1], depth);
            if (type.Name != "FSharpMap`2") return Convert(type, types, entries);
            var pair = typeof(Tuple<,>).MakeGenericType(types);
            return Activator.CreateInstance(type, ListOf(pair, entries.Keys.Cast<object>().Select(key => Activator.CreateInstance(pair, key, entries[key]))));
        }
        var list = ListOf(types[0], Enumerable.Range(0, count).Select(_ => Make(items[0], depth)));
        if (type.IsArray) return Call(typeof(Enumerable), "ToArray", types, list);
        if (type.Name == "FSharpList`1") return Call(type.Assembly.GetType("Microsoft.FSharp.Collections.ListModule"), "OfSeq", types, list);
        return Convert(type, types, type.IsInterface && type.Name.Contains("Set") ? Call(typeof(Enumerable), "ToHashSet", types, list) : list);
    }

    static IList ListOf(Type item, IEnumerable<object> items)
    {
        var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(item));
        foreach (var each in items) list.Add(each);
        return list;
    }

    static object Convert(Type type, Type[] types, object items)
    {
        if (type.IsInstanceOfType(items)) return items;
        if (type.Namespace == "System.Collections.Immutable")
        {
            var name = type.Name.Split('`')[0].Replace("IImmutableSet", "ImmutableHashSet").Replace("IImm", "Imm");
            return Call(type.Assembly.GetType($"{type.Namespace}.{name}"), "CreateRange", types, items);
        }
        var copying = type.GetConstructors().FirstOrDefault(each => each.GetParameters() is [{ } only] && only.ParameterType.IsInstanceOfType(items));
        if (copying != null) return copying.Invoke([items]);
        dynamic made = Activator.CreateInstance(type);
        foreach (dynamic each in (IEnumerable)items)
        {
            if (types.Length == 2) made.Add(each.Key, each.Value);
            else made.Add(each);
        }
        return made;
    }
}
