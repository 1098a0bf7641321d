/// <summary>A type where it is used: whether it may be null there, and likewise each type inside it.</summary>
record Use(Type Type, bool MayBeNull, Use[] Args)
{
    /// <summary>A converter that one member has for itself.</summary>
    public object Converter { get; init; }

    /// <summary>The position of the generic parameter that stood here.</summary>
    public int? Parameter { get; init; }

    /// <summary>Whether that parameter was written `T?`.</summary>
    public bool IsMarked { get; init; }

    static readonly NullabilityInfoContext context = new();

    static Type[] Inside(Type type) => type.IsArray ? [type.GetElementType()] : type.GetGenericArguments();

    public static Use Of(Type type) => new(type, false, Inside(type).Select(Of).ToArray());

    public string Id => (Type.IsArray ? "[]" : NameOf(Type)) + (Args.Length > 0 ? $"<{string.Join(',', Args.Select(each => each.Id + (each.MayBeNull ? "?" : "")))}>" : "") +
        (Converter == null ? "" : $"@{Converter.GetType()}");

    public int Depth => 1 + Args.Select(each => each.Depth).DefaultIfEmpty().Max();

    public static Use Of(ParameterInfo parameter) => Annotated(parameter.ParameterType, Try(() => context.Create(parameter)), false, [], () => false);

    /// <summary>The type of one of this type's members, with its generic parameters marked.</summary>
    public Use Member(MemberInfo member)
    {
        var isOwn = Type.IsGenericType && (member.DeclaringType == Type || Construct(Type) == 1);
        var open = isOwn ? Definition(member.DeclaringType).GetMemberWithSameMetadataDefinitionAs(member) : member;
        // F# says nothing of null unless it is asked to, and its values are not null. C# that says nothing allows null.
        var isLax = Construct(Type) == 0 && !Type.Name.Contains("f__AnonymousType") && !IsFramework(Type.Assembly.GetName().Name);
        // NullabilityInfo does not tell `T` from `T?`. The compiler's marks do: one for each type in order, or one for all.
        var marks = (Attribute(open, "Nullable") ?? Attribute(open.DeclaringType, "NullableContext"))?.ConstructorArguments[0].Value;
        var at = 0;
        bool NextMark() => (marks is IReadOnlyList<CustomAttributeTypedArgument> each ? each.ElementAtOrDefault(at++).Value : marks) is (byte)2;
        return open is PropertyInfo property
            ? Annotated(property.PropertyType, Try(() => context.Create(property)), isLax, Args, NextMark)
            : Annotated(((FieldInfo)open).FieldType, Try(() => context.Create((FieldInfo)open)), isLax, Args, NextMark);
    }

    static Use Annotated(Type type, NullabilityInfo info, bool isLax, Use[] given, Func<bool> nextMark)
    {
        var isWrapped = Definition(type) == typeof(Nullable<>);
        var isMarked = !isWrapped && (!type.IsValueType || type.IsGenericType || type.IsGenericParameter) && nextMark();
        if (type.IsGenericParameter)
        {
            var argument = given[type.GenericParameterPosition];
            return argument with { Parameter = type.GenericParameterPosition, IsMarked = isMarked, MayBeNull = argument.MayBeNull || (isMarked && !argument.Type.IsValueType) };
        }
        var args = Inside(type).Select((each, at) => Annotated(each, isWrapped ? info : type.IsArray ? info?.ElementType : info?.GenericTypeArguments.ElementAtOrDefault(at), isLax, given, nextMark)).ToArray();
        var closed = !type.ContainsGenericParameters ? type : type.IsArray ? args[0].Type.MakeArrayType() : Definition(type).MakeGenericType(args.Select(each => each.Type).ToArray());
        var state = info?.ReadState ?? NullabilityState.Unknown;
        var mayBeNull = state == NullabilityState.Nullable || (state == NullabilityState.Unknown && isLax) || Has(type, "AllowNullLiteral");
        return new(closed, mayBeNull && !type.IsValueType && Construct(type) != 1, args);
    }

    /// <summary>The same type as its own declaration, where nothing is a parameter of the type around it.</summary>
    public Use Plain => this with { MayBeNull = false, Parameter = null, IsMarked = false, Args = Args.Select(each => each.Plain with { MayBeNull = each.MayBeNull }).ToArray() };

    /// <summary>A collection's item, or a dictionary's key and value; nothing for any other type.</summary>
    public Use[] Items
    {
        get
        {
            if (Type == typeof(string) || Type.IsAssignableTo(typeof(JsonNode)) || Construct(Type) == 2 || (Construct(Type) == 1 && Type.Name != "FSharpList`1")) return null;
            if (Type.IsArray) return Type.GetArrayRank() == 1 ? Args : null;
            var items = Implements(Type, typeof(IDictionary<,>)) ?? Implements(Type, typeof(IReadOnlyDictionary<,>)) ?? Implements(Type, typeof(IEnumerable<>)) ?? Implements(Type, typeof(IAsyncEnumerable<>));
            return items == null ? null : items.SequenceEqual(Args.Select(each => each.Type)) ? Args : items.Select(Of).ToArray();
        }
    }
}

/// <summary>An operation of the API. Each input is in the path, the query or the body.</summary>
record Route(string Name, string Method, string Path, List<(string Name, string Source, Use Use, bool IsRequired)> Inputs, List<(int Status, Use Use)> Outputs)
{
    public string Group { get; init; }
    public string Doc { get; init; }
    /// <summary>Whether the body is the array of the inputs.</summary>
    public bool IsCall { get; init; }
    /// <summary>Whether it answers with something whose type is not declared.</summary>
    public bool IsUntyped { get; init; }
    public bool IsText { get; init; }
}
