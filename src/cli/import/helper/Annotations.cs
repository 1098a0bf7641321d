using System.ComponentModel.DataAnnotations;
using System.IO;
using System.Text.RegularExpressions;
using System.Xml.Linq;

/// <summary>Attributes as data.</summary>
static class Annotations
{
    static object Plain(object value) => value switch
    {
        CustomAttributeTypedArgument { ArgumentType.IsEnum: true } argument => Enum.ToObject(argument.ArgumentType, argument.Value).ToString(),
        CustomAttributeTypedArgument argument => Plain(argument.Value),
        null or string or bool or int => value,
        Type type => NameOf(type),
        IEnumerable items => items.Cast<object>().Select(Plain).ToArray(),
        IFormattable number => number.ToString(),
        // FSharp.SystemTextJson's `JsonName`, a union of one scalar.
        _ => Construct(value.GetType()) == 1 || Construct(value.GetType().BaseType) == 1 ? Plain(value.GetType().GetProperties().FirstOrDefault(each => each.Name == "Item" && Try(() => each.GetValue(value)) != null)?.GetValue(value)) : value.ToString(),
    };

    static string ShortName(Type type) => Regex.Replace(type.Name, "Attribute$", "");

    public static object[] Of(MemberInfo member) => Of(Try(member.GetCustomAttributesData) ?? []);

    public static object[] Of(IEnumerable<CustomAttributeData> all) => all
        .Where(each => Regex.IsMatch(each.AttributeType.Name, "^(Json|Obsolete|Flags|Description|CompilationRepresentation|CLIMutable|StringEnum)"))
        .Select(each => (object)new
        {
            name = ShortName(each.AttributeType),
            args = each.ConstructorArguments.Select(argument => Plain(argument)).ToArray(),
            named = each.NamedArguments.ToDictionary(argument => argument.MemberName, argument => Plain(argument.TypedValue)),
        }).ToArray();

    static IEnumerable<object> Overrides(object fsharp, string member) =>
        Get(fsharp, "OverrideMembers") is IDictionary<string, IEnumerable<Attribute>> all && all.TryGetValue(member, out var found) ? found : [];

    /// <summary>The attributes that FSharp.SystemTextJson's `WithOverrideMembers` gives a member.</summary>
    public static IEnumerable<object> Overriding(object fsharp, string member) => Overrides(fsharp, member).Select(each => new
    {
        name = ShortName(each.GetType()),
        args = new[] { Get(each, "Order") ?? Plain(Get(each, "AllNames") ?? Get(each, "Name")) },
        named = new { Field = Get(each, "Field") },
    });

    public static bool IsIgnored(MemberInfo member, object fsharp) => Has(member, "JsonIgnore") || Overrides(fsharp, member.Name).Any(each => each is JsonIgnoreAttribute);

    static readonly string[] Texts = ["", " ", "\u0085", "\ufeff", "a", "A1", "12345", "٣", "a\n", "a@b", "@b", "a@", "a@b@c", "a@b\n", "http://a", "FTP://a", "file://a", "😀"];

    /// <summary>Each DataAnnotation of a member, with its message and its verdict on values around its limits.</summary>
    public static object[] RulesOf(Type owner, MemberInfo member, Use use, Peer peer)
    {
        // A positional record's attributes are on its constructor's parameters.
        var parameter = owner.GetConstructors().SelectMany(each => each.GetParameters()).Where(each => each.Name == member.Name).Take(1);
        var all = Try(() => member.GetCustomAttributes().Concat(parameter.SelectMany(each => each.GetCustomAttributes())).ToList()) ?? [];
        var display = Try(() => all.OfType<DisplayAttribute>().First().GetName()) ?? member.Name;
        var type = Nullable.GetUnderlyingType(use.Type) ?? use.Type;
        return all.OfType<ValidationAttribute>().Where(each => each.GetType() != typeof(DataTypeAttribute)).Select(rule =>
        {
            var message = Try(() => rule.FormatErrorMessage(display));
            var named = rule.GetType().GetProperties().Where(each => each.DeclaringType == rule.GetType()).ToDictionary(each => each.Name, each => Plain(Try(() => each.GetValue(rule))));
            var limits = named.Values.Select(each => Try<decimal?>(() => decimal.Parse($"{each}"))).OfType<decimal>().Where(each => Math.Abs(each) < 1e18m).SelectMany(each => new[] { each - 1, each, each + 1 }).ToList();
            var lengths = limits.Where(each => each is >= 0 and < 5000).Select(each => (int)each).SelectMany(each => new[] { new string('a', each), string.Concat(Enumerable.Repeat("😀", each / 2)) });
            var values = type == typeof(string) ? Texts.Concat(lengths) : limits.Select(each => Try(() => Convert.ChangeType(each, type))).Where(each => each != null);
            var probes = values.Select(value => Try(() => new { json = peer.Write(Use.Of(type), value), isValid = rule.IsValid(value) })).Where(each => each != null);
            return (object)new { name = rule.GetType().Assembly == typeof(RangeAttribute).Assembly ? ShortName(rule.GetType()) : NameOf(rule.GetType()), named, message, probes = probes.ToArray() };
        }).ToArray();
    }
}

/// <summary>The summaries in the XML file beside an assembly.</summary>
static class Docs
{
    static readonly Dictionary<Assembly, ILookup<string, XElement>> files = [];

    static ILookup<string, XElement> FileOf(Assembly assembly)
    {
        if (files.TryGetValue(assembly, out var known)) return known;
        var members = IsFramework(assembly.GetName().Name) ? null : Try(() => XDocument.Load(Path.ChangeExtension(assembly.Location, ".xml")).Descendants("member").ToList());
        return files[assembly] = (members ?? []).ToLookup(each => $"{each.Attribute("name")?.Value}"[2..].Split('(')[0]);
    }

    static string Text(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { IsEmpty: true } link when link.FirstAttribute != null => $"`{link.FirstAttribute.Value.Split('(')[0].Split('.', ':')[^1]}`",
        XElement { Name.LocalName: "c" } code => $"`{code.Value}`",
        XElement { Name.LocalName: "para" } part => $"\n\n{string.Concat(part.Nodes().Select(Text))}\n\n",
        XElement part => string.Concat(part.Nodes().Select(Text)),
        _ => "",
    };

    static XElement Entry(Type owner, string suffix) => FileOf(owner.Assembly)[NameOf(owner) + suffix].FirstOrDefault();

    static string Summary(XElement entry) => entry?.Element("summary") is { } summary ? Text(summary) : null;

    public static string OfCase(Type union, string name) => Summary(Entry(union, "." + name));

    public static string Of(MemberInfo member) => member is Type type ? Summary(Entry(type, "")) :
        Summary(Entry(member.DeclaringType, "." + member.Name)) ??
        Entry(member.DeclaringType, "")?.Elements("param").Where(each => each.Attribute("name")?.Value == member.Name).Select(Text).FirstOrDefault();
}
