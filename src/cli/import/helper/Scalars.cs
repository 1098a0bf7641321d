using System.Numerics;

/// <summary>Seeded scalars. Unless `isTame`, half of them are edges.</summary>
class Scalars(int seed, bool isTame)
{
    readonly Random random = new(seed);

    public int Next(int count) => random.Next(count);

    T Pick<T>(T usual, params T[] edges) => isTame || Next(2) == 0 ? usual : edges[Next(edges.Length)];

    string Word() => string.Concat(Enumerable.Range(0, 5).Select(_ => (char)('a' + Next(26))));

    DateTime Moment() => new DateTime(2031, 3, 4, 8, 15, 0, DateTimeKind.Utc).AddSeconds(Next(1_000_000));

    public bool TryMake(Type type, int? chosen, out object value)
    {
        value = type.IsEnum ? MakeEnum(type, chosen) : type.Namespace == "NodaTime" ? MakeNoda(type) : Make(type);
        return value != null || type.FullName == "Microsoft.FSharp.Core.Unit";
    }

    object MakeEnum(Type type, int? chosen)
    {
        var values = Enum.GetValues(type);
        var value = values.GetValue(chosen ?? Next(values.Length));
        if (isTame || !Has(type, "Flags")) return value;
        return (dynamic)value | (dynamic)values.GetValue(Next(values.Length));
    }

    object Make(Type type) => NameOf(type) switch
    {
        "System.String" => Pick(Word(), "", " ", "é Ω 葛 😀", "\"\\\n\t\0", "<a href='+'>&`", "\u00a0\u2028", "URLValue"),
        "System.Boolean" => Next(2) == 0,
        "System.Char" => Pick(Word()[0], '\0', '"', 'é'),
        "System.SByte" or "System.Byte" or "System.Int16" or "System.UInt16" or "System.Int32" or "System.UInt32" or "System.Int64" or "System.UInt64" =>
            Pick(Convert.ChangeType(1 + Next(120), type), Activator.CreateInstance(type), type.GetField("MinValue").GetValue(null), type.GetField("MaxValue").GetValue(null)),
        "System.Int128" => Pick<Int128>(1 + Next(120), 0, Int128.MinValue, Int128.MaxValue),
        "System.UInt128" => Pick<UInt128>((uint)(1 + Next(120)), 0, UInt128.MaxValue),
        "System.Numerics.BigInteger" => Pick<BigInteger>(1 + Next(120), 0, -BigInteger.Pow(7, 60)),
        "System.Half" => Pick((Half)(1 + Next(99) / 4f), Half.Zero, Half.MaxValue, Half.Epsilon),
        "System.Single" => Pick(1 + Next(99) / 4f, 0, 0.1f, float.MaxValue, float.Epsilon),
        "System.Double" => Pick(1 + Next(9999) / 4d, 0, 0.1, 1e21, 1e-7, double.MinValue, double.Epsilon),
        "System.Decimal" => Pick(Next(999) + 0.25m, 0, 4.20m, decimal.MaxValue, -12345678901234567.89m),
        "System.Guid" => Pick(new Guid(Enumerable.Range(0, 16).Select(_ => (byte)Next(256)).ToArray()), Guid.Empty),
        "System.DateTime" => Pick(Moment(), default, DateTime.MaxValue, Moment().AddTicks(1234567), DateTime.SpecifyKind(Moment(), DateTimeKind.Unspecified)),
        "System.DateTimeOffset" => Pick(new DateTimeOffset(Moment()), default, new DateTimeOffset(Moment().AddTicks(1234500)).ToOffset(TimeSpan.FromMinutes(330))),
        "System.DateOnly" => Pick(DateOnly.FromDateTime(Moment()), default, DateOnly.MaxValue),
        "System.TimeOnly" => Pick(TimeOnly.FromDateTime(Moment()), default, TimeOnly.MaxValue),
        "System.TimeSpan" => Pick(TimeSpan.FromSeconds(1 + Next(99999)), default, TimeSpan.MinValue, TimeSpan.FromTicks(1234567)),
        "System.Uri" => Pick(new Uri($"https://example.com/{Word()}?a=1&b"), new Uri("../a b", UriKind.Relative)),
        "System.Version" => new Version(Next(9), Next(9), Next(9)),
        "System.Byte[]" => Pick([(byte)Next(256), 1, 2], [], new byte[] { 251, 255 }),
        "System.Memory`1" => new Memory<byte>([(byte)Next(256), 255]),
        "System.ReadOnlyMemory`1" => new ReadOnlyMemory<byte>([(byte)Next(256), 255]),
        "System.Object" => Pick<object>(Word(), true, 7),
        "System.Text.Json.JsonElement" => JsonDocument.Parse(Json()).RootElement,
        "System.Text.Json.JsonDocument" => JsonDocument.Parse(Json()),
        "System.Text.Json.Nodes.JsonNode" or "System.Text.Json.Nodes.JsonObject" => JsonNode.Parse(Json()),
        "System.Text.Json.Nodes.JsonArray" => JsonNode.Parse($"[{Json()}]"),
        "Newtonsoft.Json.Linq.JToken" or "Newtonsoft.Json.Linq.JObject" => Call(type, "Parse", [], $"{{\"a\":[{Next(99)},null]}}"),
        _ => null,
    };

    string Json() => $"{{\"{Word()}\":[{Pick("1", "4.20", "9007199254740993")},null]}}";

    object MakeNoda(Type type)
    {
        dynamic Noda(string name, string method, params object[] given) => Call(type.Assembly.GetType("NodaTime." + name), method, [], given);
        dynamic instant = Noda("Instant", "FromDateTimeUtc", Pick(Moment(), DateTime.UnixEpoch)).PlusNanoseconds(Pick(0L, 0L, 123456789L));
        dynamic zone = ((dynamic)type.Assembly.GetType("NodaTime.DateTimeZoneProviders").GetProperty("Tzdb").GetValue(null))[Pick("UTC", "Europe/Paris", "Asia/Kolkata")];
        dynamic zoned = instant.InZone(zone);
        return type.Name switch
        {
            "Instant" => instant,
            "DateTimeZone" => zone,
            "ZonedDateTime" => zoned,
            "OffsetDateTime" => zoned.ToOffsetDateTime(),
            "LocalDateTime" => zoned.LocalDateTime,
            "LocalDate" => zoned.Date,
            "LocalTime" => zoned.TimeOfDay,
            "Duration" => Noda("Duration", "FromNanoseconds", Pick(1_000_000_000L * (1 + Next(999999)), 0, -1, long.MaxValue)),
            "Period" => Noda("Period", "FromDays", Next(99)) + Noda("Period", "FromMinutes", Pick(0L, -5L)),
            _ => null,
        };
    }
}
