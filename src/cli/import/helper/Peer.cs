using System.Text.Json.Serialization.Metadata;

/// <summary>A member of a class as a serializer sees it.</summary>
record Property(MemberInfo Member, string Name, bool IsReadOnly, object Converter, bool IsExtension);

/// <summary>The serializer that the project uses.</summary>
abstract class Peer
{
    public abstract string Write(Use use, object value);
    public abstract object Read(Use use, string json);
    public virtual object ConverterOf(Use use) => null;
    public virtual Facts Describe() => new() { ["library"] = "other" };
    public virtual List<Property> PropertiesOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(each => each.GetIndexParameters().Length == 0).Select(each => new Property(each, each.Name, false, null, false)).ToList();

    public static Peer Create(string preset, object settings)
    {
        if (settings is JsonSerializerOptions given) return new TextJsonPeer(given);
        if (settings != null) return new JsonNetPeer(settings, preset);
        switch (preset)
        {
            case "systemTextJson" or "systemTextJsonWeb":
                return new TextJsonPeer(new(preset == "systemTextJson" ? JsonSerializerDefaults.General : JsonSerializerDefaults.Web));
            case "newtonsoft" or "fableRemoting":
                if (Find("Newtonsoft.Json", "Newtonsoft.Json.JsonSerializerSettings") is not { } type) return new AbsentPeer("Newtonsoft.Json");
                dynamic made = Activator.CreateInstance(type);
                if (preset == "newtonsoft") return new JsonNetPeer(made, preset);
                if (Find("Fable.Remoting.Json", "Fable.Remoting.Json.FableJsonConverter") is not { } converter) return new AbsentPeer("Fable.Remoting.Json");
                made.Converters.Add((dynamic)Activator.CreateInstance(converter));
                return new JsonNetPeer(made, preset);
            case "fsCodecNewtonsoft":
                if (Find("FsCodec.NewtonsoftJson", "FsCodec.NewtonsoftJson.Options") is not { } newtonsoft) return new AbsentPeer("FsCodec.NewtonsoftJson");
                return new JsonNetPeer(newtonsoft.GetProperty("Default").GetValue(null), preset);
            case "fsCodec":
                if (Find("FsCodec.SystemTextJson", "FsCodec.SystemTextJson.Options") is not { } fsCodec) return new AbsentPeer("FsCodec.SystemTextJson");
                return new TextJsonPeer((JsonSerializerOptions)Call(fsCodec, "Create", [], null, null, null, null, null, Some(true), Some(true)));
            case "thoth":
                return Find("Thoth.Json.Net", "Thoth.Json.Net.Extra") == null ? new AbsentPeer("Thoth.Json.Net") : new ThothPeer();
            default:
                if (Find("FSharp.SystemTextJson", "System.Text.Json.Serialization.JsonFSharpOptions") is not { } fsharp) return new AbsentPeer("FSharp.SystemTextJson");
                var options = preset == "web" ? TextJsonPeer.AsServed(new(JsonSerializerDefaults.Web)) : new();
                var name = preset switch { "newtonsoftLike" => "NewtonsoftLike", "thothLike" => "ThothLike", "fsharpLuLike" => "FSharpLuLike", _ => "Default" };
                var constructor = fsharp.Assembly.GetType($"{fsharp.Namespace}.JsonFSharpConverter").GetConstructors().First(each => each.GetParameters().FirstOrDefault()?.ParameterType == fsharp);
                options.Converters.Add((JsonConverter)constructor.Invoke([Call(fsharp, name, []), .. new object[constructor.GetParameters().Length - 1]]));
                return new TextJsonPeer(options);
        }
    }
}

/// <summary>The project does not refer to the preset's library, so its types can be described and not proved.</summary>
class AbsentPeer(string library) : Peer
{
    public override string Write(Use use, object value) => throw new Exception($"the project does not refer to {library}");
    public override object Read(Use use, string json) => Write(use, null);
}

class ThothPeer : Peer
{
    readonly object extra;

    static Type Thoth(string name) => Find("Thoth.Json.Net", "Thoth.Json.Net." + name);

    public ThothPeer()
    {
        var coders = Thoth("Extra").GetProperty("empty").GetValue(null);
        foreach (var name in new[] { "withInt64", "withUInt64", "withDecimal", "withBigInt" }) coders = Call(Thoth("Extra"), name, [], coders);
        extra = Activator.CreateInstance(Find("FSharp.Core", "Microsoft.FSharp.Core.FSharpOption`1").MakeGenericType(coders.GetType()), coders);
    }

    public override string Write(Use use, object value) => (string)Call(Thoth("Encode+Auto"), "toString", [use.Type], 0, value, null, extra);
    public override object Read(Use use, string json) => Call(Thoth("Decode+Auto"), "unsafeFromString", [use.Type], json, null, extra);
}

class JsonNetPeer(dynamic settings, string preset) : Peer
{
    static Type JsonNet(string name) => Find("Newtonsoft.Json", "Newtonsoft.Json." + name);

    readonly dynamic serializer = Call(JsonNet("JsonSerializer"), "Create", [], (object)settings);

    dynamic SerializerOf(Use use)
    {
        if (use.Converter == null) return serializer;
        dynamic own = Call(JsonNet("JsonSerializer"), "Create", [], (object)settings);
        own.Converters.Insert(0, (dynamic)use.Converter);
        return own;
    }

    public override string Write(Use use, object value)
    {
        var text = new System.IO.StringWriter { NewLine = "\n" };
        SerializerOf(use).Serialize(text, value, use.Type);
        return text.ToString();
    }

    public override object Read(Use use, string json)
    {
        if (preset != "fableRemoting") return SerializerOf(use).Deserialize(new System.IO.StringReader(json), use.Type);
        // As its server does: through a token, with no dates parsed.
        dynamic reader = Activator.CreateInstance(JsonNet("JsonTextReader"), new System.IO.StringReader(json));
        reader.DateParseHandling = (dynamic)Enum.Parse(JsonNet("DateParseHandling"), "None");
        return ((dynamic)Call(JsonNet("Linq.JToken"), "ReadFrom", [], (object)reader)).ToObject(use.Type, SerializerOf(use));
    }

    public override object ConverterOf(Use use) => use.Converter ?? serializer.ContractResolver.ResolveContract(use.Type).Converter ??
        ((IEnumerable)serializer.Converters).Cast<object>().FirstOrDefault(each => (bool)each.GetType().GetMethod("CanConvert").Invoke(each, [use.Type]));

    public override Facts Describe() => new()
    {
        ["library"] = "jsonNet",
        ["ignoreCondition"] = $"{serializer.DefaultValueHandling}".StartsWith("Ignore") ? "WhenWritingDefault" : $"{serializer.NullValueHandling}" == "Ignore" ? "WhenWritingNull" : "Never",
        ["indent"] = $"{serializer.Formatting}" == "Indented" ? 2 : 0,
        ["references"] = $"{serializer.PreserveReferencesHandling}" != "None",
        ["propertyNaming"] = Try(() => Write(Use.Of(typeof(object)), new { AbCd = 1 }).Contains("abCd") ? "CamelCase" : null),
        ["dictionaryKeyNaming"] = Try(() => Write(Use.Of(typeof(object)), new Dictionary<string, int> { ["AbCd"] = 1 }).Contains("abCd") ? "CamelCase" : null),
    };

    public override List<Property> PropertiesOf(Type type) =>
        (from dynamic each in (IEnumerable)Get((object)serializer.ContractResolver.ResolveContract(type), "Properties") ?? Array.Empty<object>()
         where !each.Ignored && each.Readable
         let member = ((Type)each.DeclaringType).GetMember((string)each.UnderlyingName, Instance)[0]
         select new Property(member, (string)each.PropertyName, !(bool)each.Writable && !Samples.IsConstructed(type, member), (object)each.Converter, false))
        .Concat(type.GetProperties(Instance).Where(each => Has(each, "JsonExtensionData")).Select(each => new Property(each, each.Name, false, null, true))).ToList();
}

class TextJsonPeer : Peer
{
    public readonly JsonSerializerOptions Options;
    readonly Dictionary<object, JsonSerializerOptions> withConverter = [];

    public TextJsonPeer(JsonSerializerOptions given)
    {
        Options = new(given);
        Options.TypeInfoResolver ??= new DefaultJsonTypeInfoResolver();
        // The same bytes on Windows.
        typeof(JsonSerializerOptions).GetProperty("NewLine")?.SetValue(Options, "\n");
    }

    /// <summary>ASP.NET Core escapes more loosely than a direct call with the same options.</summary>
    public static JsonSerializerOptions AsServed(JsonSerializerOptions options) =>
        new(options) { Encoder = options.Encoder ?? System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    JsonSerializerOptions OptionsOf(Use use)
    {
        if (use.Converter == null) return Options;
        if (withConverter.TryGetValue(use.Converter, out var known)) return known;
        var own = withConverter[use.Converter] = new(Options);
        own.Converters.Insert(0, (JsonConverter)use.Converter);
        return own;
    }

    public override string Write(Use use, object value) => JsonSerializer.Serialize(value, use.Type, OptionsOf(use)).Replace("\r\n", "\n");
    public override object Read(Use use, string json) => JsonSerializer.Deserialize(json, use.Type, OptionsOf(use));
    public override object ConverterOf(Use use) => OptionsOf(use).GetConverter(use.Type);

    public override List<Property> PropertiesOf(Type type) =>
        (from each in Options.GetTypeInfo(type).Properties
         let member = each.AttributeProvider as MemberInfo
         let isReadOnly = each.Set == null && !Samples.IsConstructed(type, member)
         where each.Get != null && member != null
         where !(each.Set == null && (member is FieldInfo ? Options.IgnoreReadOnlyFields : Options.IgnoreReadOnlyProperties) && Use.Of(each.PropertyType).Items == null)
         orderby each.Order
         select new Property(member, each.Name, isReadOnly, each.CustomConverter, each.IsExtensionData)).ToList();

    public static string PolicyName(object policy) => policy == null ? null :
        typeof(JsonNamingPolicy).GetProperties(BindingFlags.Public | BindingFlags.Static).FirstOrDefault(each => each.GetValue(null) == policy)?.Name ?? "Custom";

    /// <summary>FSharp.SystemTextJson's options in a converter. They are private, so the proof is what guards this.</summary>
    public static object FSharpOptionsOf(object converter) => converter?.GetType().Assembly.GetName().Name != "FSharp.SystemTextJson" ? null :
        converter.GetType().GetFields(Instance).Where(each => each.FieldType.Name.StartsWith("JsonFSharpOptions")).Select(each => each.GetValue(converter)).LastOrDefault(each => each != null);

    public object FSharpOptions => Options.Converters.Select(FSharpOptionsOf).FirstOrDefault(each => each != null);

    public static Facts Describe(object fsharp) => fsharp == null ? null : new()
    {
        ["encoding"] = Convert.ToInt64(Get(fsharp, "UnionEncoding")),
        ["tagName"] = Get(fsharp, "UnionTagName"),
        ["fieldsName"] = Get(fsharp, "UnionFieldsName"),
        ["tagNaming"] = PolicyName(Get(fsharp, "UnionTagNamingPolicy")),
        ["fieldNaming"] = PolicyName(Get(fsharp, "UnionFieldNamingPolicy")),
        ["tagCaseInsensitive"] = Get(fsharp, "UnionTagCaseInsensitive"),
        ["skippableOptions"] = $"{Get(fsharp, "SkippableOptionFields")}",
        ["mapFormat"] = $"{Get(fsharp, "MapFormat")}",
    };

    public override Facts Describe() => new()
    {
        ["library"] = "textJson",
        ["version"] = typeof(JsonSerializer).Assembly.GetName().Version.Major,
        ["fsharp"] = Describe(FSharpOptions),
        ["converters"] = Options.Converters.Select(each => NameOf(each.GetType())).ToArray(),
        ["propertyNaming"] = PolicyName(Options.PropertyNamingPolicy),
        ["dictionaryKeyNaming"] = PolicyName(Options.DictionaryKeyPolicy),
        ["caseInsensitive"] = Options.PropertyNameCaseInsensitive,
        ["ignoreCondition"] = Get(Options, "IgnoreNullValues") is true ? "WhenWritingNull" : $"{Options.DefaultIgnoreCondition}",
        ["numbers"] = (int)Options.NumberHandling,
        ["indent"] = Options.WriteIndented ? Get(Options, "IndentSize") ?? 2 : 0,
        ["indentsByTab"] = Options.WriteIndented && Get(Options, "IndentCharacter") is '\t',
        ["includeFields"] = Options.IncludeFields,
        ["references"] = Options.ReferenceHandler != null && Options.ReferenceHandler != ReferenceHandler.IgnoreCycles,
        ["escaped"] = JsonEncodedText.Encode("é<\"葛", Options.Encoder).ToString(),
    };
}
