using System.Text.Json.Serialization.Metadata;

/// <summary>Describes each type that the roots lead to. `own` names those that have a codec of the user's.</summary>
class Describer(Peer peer, string[] own)
{
    readonly Dictionary<string, Use> uses = [];
    readonly Queue<Use> pending = new();
    readonly Samples samples = new(peer);
    readonly TextJsonPeer textJson = peer as TextJsonPeer;

    enum Probe { SomeLongName = 1 }

    public object Describe(List<Type> roots, List<Route> routes)
    {
        var apis = roots.Where(Remoting.IsApi).ToList();
        routes.AddRange(apis.SelectMany(Remoting.RoutesOf));
        var closed = roots.Except(apis).Select(Close).Where(each => each != null).Select(each => Refer(Use.Of(each))).ToList();
        var described = routes.Select(route => new
        {
            name = route.Name, group = route.Group, method = route.Method, path = route.Path, doc = route.Doc, isCall = route.IsCall, isUntyped = route.IsUntyped, isText = route.IsText,
            inputs = route.Inputs.Select(each => new { name = each.Name, source = each.Source, required = each.IsRequired, type = each.Source is "Path" or "Query" or "Body" ? Refer(each.Use) : null }).ToArray(),
            outputs = route.Outputs.Select(each => new { status = each.Status, type = each.Use == null ? null : Refer(each.Use) }).ToArray(),
        }).ToList();
        var types = new Facts();
        while (pending.TryDequeue(out var use))
        {
            var facts = new Facts { ["name"] = NameOf(use.Type), ["kind"] = "unsupported" };
            try { Describe(use, facts); }
            catch (Exception error) { (facts["kind"], facts["reason"]) = ("unsupported", Reason(error)); }
            types[use.Id] = facts;
        }
        var options = peer.Describe();
        options["enumText"] = Try(() => peer.Write(Use.Of(typeof(Probe)), Probe.SomeLongName));
        return new { runtime = Environment.Version.ToString(), options, roots = closed, routes = described, types };
    }

    /// <summary>A generic type is seen through one use of it.</summary>
    static Type Close(Type type) => !type.IsGenericTypeDefinition ? type : new[] { typeof(string), typeof(int) }
        .Select(each => Try(() => type.MakeGenericType(type.GetGenericArguments().Select(_ => each).ToArray()))).FirstOrDefault(each => each != null) ?? type;

    object Refer(Use use)
    {
        if (uses.TryAdd(use.Id, use.Plain)) pending.Enqueue(use.Plain);
        return new { id = use.Id, nullable = use.MayBeNull ? true : (bool?)null, parameter = use.Parameter, isMarked = use.IsMarked ? true : (bool?)null, args = (use.Items ?? use.Args).Select(each => ReferInside(use, each)).ToArray() };
    }

    /// <summary>A class may be a collection of itself.</summary>
    object ReferInside(Use outer, Use item) => outer.Args.Contains(item) || item.Items == null ? Refer(item) : Refer(Use.Of(typeof(Action)));

    void Describe(Use use, Facts facts)
    {
        var type = use.Type;
        if (own.Contains(NameOf(type))) { facts["kind"] = "own"; return; }
        if (type.ContainsGenericParameters) throw new Exception("no type fits its constraints; name a type that uses it instead");
        if (use.Depth > 12) throw new Exception("it holds itself with ever larger type arguments");
        if (type.IsAssignableTo(typeof(Delegate)) || type.Name.StartsWith("FSharpFunc")) throw new Exception("it is a function");
        var converter = Try(() => peer.ConverterOf(use));
        var library = converter?.GetType().Assembly.GetName().Name;
        var converterName = converter == null ? null : NameOf(converter.GetType());
        var isKnown = library is null or "System.Text.Json" or "FSharp.SystemTextJson" or "Newtonsoft.Json" ||
            new[] { "NodaTime.Serialization.", "Fable.Remoting.", "FsCodec.SystemTextJson.Union", "FsCodec.SystemTextJson.TypeSafe", "FsCodec.SystemTextJson.Reject", "FsCodec.NewtonsoftJson.Union", "FsCodec.NewtonsoftJson.TypeSafe", "FsCodec.NewtonsoftJson.Option" }.Any(converterName.StartsWith);
        var fsharp = library == "FSharp.SystemTextJson" ? TextJsonPeer.FSharpOptionsOf(converter) ?? FSharpAttribute(type) ?? textJson.FSharpOptions : null;
        facts["converter"] = converterName;
        facts["isCustom"] = !isKnown;
        facts["fsharp"] = TextJsonPeer.Describe(fsharp);
        facts["isStruct"] = type.IsValueType;

        if (use.Items is { } items && type != typeof(byte[]))
        {
            facts["kind"] = items.Length == 2 ? "dictionary" : type.Name == "FSharpSet`1" || Implements(type, typeof(ISet<>)) != null || Implements(type, typeof(IReadOnlySet<>)) != null ? "set" : "list";
        }
        else if (!type.IsEnum && IsBuiltIn(type)) facts["kind"] = "builtIn";
        else
        {
            facts["parameters"] = Definition(type).GetGenericArguments().Select(each => each.Name).ToArray();
            facts["doc"] = Docs.Of(type);
            facts["attributes"] = Annotations.Of(type);
            DescribeInside(use, facts, converter, fsharp);
        }
        if (!isKnown) facts["samples"] = samples.WithParts(use);
        if (!isKnown) facts["everyValue"] = samples.EveryValue(type)?.Select(each => new { path = each.Path, json = Try(() => peer.Write(use, each.Value)) }).ToArray();
        if (converterName?.Contains("UnsupportedType") == true) throw new Exception(Construct(type) == 1 ? "System.Text.Json before 11 writes no F# union without FSharp.SystemTextJson" : "System.Text.Json does not write it");
    }

    static object FSharpAttribute(Type type) => type.GetCustomAttributes(true).Where(each => each.GetType().Name == "JsonFSharpConverterAttribute")
        .SelectMany(each => each.GetType().GetFields(Instance).Where(field => field.FieldType.Name.StartsWith("JsonFSharpOptions")).Select(field => field.GetValue(each))).LastOrDefault();

    public static bool IsBuiltIn(Type type) => type.IsArray || (type.Namespace?.StartsWith("NodaTime") ?? false) || (type.Namespace == "Newtonsoft.Json.Linq") ||
        ((NameOf(type).StartsWith("System.") || type.Namespace?.StartsWith("Microsoft.FSharp.") == true) && type.Name != "KeyValuePair`2" && !type.Name.StartsWith("FSharpChoice") && !type.Name.Contains("f__Anonymous"));

    void DescribeInside(Use use, Facts facts, object converter, object fsharp)
    {
        var type = use.Type;
        var isCustom = (bool)facts["isCustom"];
        if (type.IsEnum)
        {
            facts["kind"] = "enum";
            facts["values"] = type.GetFields(BindingFlags.Public | BindingFlags.Static).Select(each => new
            {
                name = each.Name, value = $"{each.GetRawConstantValue()}", doc = Docs.Of(each), attributes = Annotations.Of(each), json = Try(() => peer.Write(use, each.GetValue(null))),
            }).ToArray();
        }
        else if (Construct(type) == 1)
        {
            if (textJson != null && converter == null) peer.ConverterOf(use);
            facts["kind"] = "union";
            facts["cases"] = UnionCases(type).Select(each => DescribeCase(use, each, fsharp)).ToArray();
        }
        else if (Construct(type) == 2 && (fsharp != null || isCustom || peer is not (TextJsonPeer or JsonNetPeer)))
        {
            var fields = RecordFields(type);
            var includesAll = Get(fsharp, "IncludeRecordProperties") is true;
            var computed = type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(each => fsharp != null && !fields.Contains(each) && each.GetIndexParameters().Length == 0 && (includesAll || Has(each, "JsonInclude")));
            facts["kind"] = "record";
            facts["members"] = fields.Concat(computed).Where(each => isCustom || fsharp == null || !Annotations.IsIgnored(each, fsharp))
                .Select(each => DescribeMember(use, new(each, Spell(PolicyUnder(fsharp), each.Name), !fields.Contains(each), null, false), fsharp)).ToArray();
        }
        else
        {
            if (type.IsAbstract && !isCustom && peer is JsonNetPeer) throw new Exception("it is abstract, and Json.NET writes the members of the class at hand with no tag to tell which");
            facts["kind"] = "class";
            facts["isAbstract"] = type.IsAbstract;
            facts["members"] = samples.PropertiesOf(use, isCustom).Select(each => DescribeMember(use, each, null)).ToArray();
            if (isCustom || textJson?.Options.GetTypeInfo(type).PolymorphismOptions is not { } polymorphism) return;
            facts["tagName"] = polymorphism.TypeDiscriminatorPropertyName;
            facts["derived"] = polymorphism.DerivedTypes.Select(each => new { tag = each.TypeDiscriminator, type = Refer(Use.Of(each.DerivedType)) }).ToArray();
        }
    }

    /// <summary>A converter that only an attribute asks for is made with options of its own, which have no policy.</summary>
    JsonNamingPolicy PolicyUnder(object fsharp) => fsharp != null && textJson.FSharpOptions == null ? null : textJson?.Options.PropertyNamingPolicy;

    static string Spell(object policy, string name) => (policy as JsonNamingPolicy)?.ConvertName(name) ?? name;

    object DescribeCase(Use use, object unionCase, object fsharp)
    {
        var name = (string)Get(unionCase, "Name");
        var policy = PolicyUnder(fsharp);
        var fields = CaseFields(unionCase);
        return new
        {
            name,
            spelt = Spell(fsharp == null ? policy : Get(fsharp, "UnionTagNamingPolicy"), name),
            doc = Docs.OfCase(use.Type, name),
            attributes = Annotations.Of((IEnumerable<CustomAttributeData>)((dynamic)unionCase).GetCustomAttributesData()).Concat(Annotations.Overriding(fsharp, name)).ToArray(),
            json = fields.Length == 0 ? Try(() => peer.Write(use, MakeUnion(unionCase, []))) : null,
            members = fields.Select(each => DescribeMember(use, new(each, Spell(Get(fsharp, "UnionFieldNamingPolicy") ?? policy, each.Name), false, null, false), null)).ToArray(),
        };
    }

    object DescribeMember(Use owner, Property property, object fsharp)
    {
        var use = Samples.UseOf(owner, property);
        var member = property.Member;
        return new
        {
            name = member.Name,
            spelt = property.Name,
            type = property.IsExtension ? null : Refer(use),
            isReadOnly = property.IsReadOnly,
            doc = Docs.Of(member),
            attributes = Annotations.Of(member).Concat(Annotations.Overriding(fsharp, member.Name)).ToArray(),
            rules = Annotations.RulesOf(owner.Type, member, use, peer),
        };
    }

    public object SamplesOf(string id) => samples.Of(uses[id]);

    public string Echo(string id, string json)
    {
        try { return peer.Write(uses[id], peer.Read(uses[id], json)); }
        catch (Exception error) { return $"an error: {Reason(error)}"; }
    }
}

/// <summary>Fable.Remoting's APIs: records of functions that end in an `Async` or a `Task`.</summary>
static class Remoting
{
    static IEnumerable<Use> Chain(Use use) => use.Type.Name == "FSharpFunc`2" ? Chain(use.Args[1]).Prepend(use.Args[0]) : [use];

    public static bool IsApi(Type type) => Construct(type) == 2 && !type.IsGenericType &&
        RecordFields(type).All(each => Chain(Use.Of(each.PropertyType)).Last().Type.Name is "FSharpAsync`1" or "Task`1");

    public static IEnumerable<Route> RoutesOf(Type type) => RecordFields(type).Select(field =>
    {
        var chain = Chain(Use.Of(field.PropertyType)).ToList();
        var inputs = chain.Count == 2 && chain[0].Type.Name == "Unit" ? [] : chain[..^1].Select(each => ("", "Body", each, true)).ToList();
        var result = chain[^1].Args[0];
        return new Route(field.Name, inputs.Count > 0 ? "POST" : "GET", $"/{type.Name}/{field.Name}", inputs, [(200, result)])
        {
            Group = type.Name, Doc = Docs.Of(field), IsCall = true, IsText = result.Type == typeof(byte[]),
        };
    });
}
