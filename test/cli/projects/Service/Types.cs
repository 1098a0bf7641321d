using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Service;

public enum Size { Small, ExtraLarge }

[Flags]
public enum Days : byte { None = 0, Monday = 1, Friday = 2 }

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Dog), "dog"), JsonDerivedType(typeof(Cat), "cat")]
public abstract class Pet
{
    public required long Id { get; init; }
}

public class Dog : Pet
{
    public List<string> Tricks { get; set; } = [];
}

public class Cat : Pet
{
    public Pet? Friend { get; set; }
}

public record Missing(long Id);

public record Page<T>(IReadOnlyList<T> Items, int Total, int Number, List<T?>? Gaps = null);

public class Person
{
    /// <summary>As it is on the <c>passport</c>.</summary>
    [Required, StringLength(4, MinimumLength = 2, ErrorMessage = "{0} takes {2} to {1} letters.")]
    public string Name { get; set; } = "";

    [EmailAddress]
    public string? Email { get; set; }
}

public class Owner : Person
{
    [Range(0, 120)] public int? Age { get; set; }
    [RegularExpression(@"\d{3}-\w+")] public string? Code { get; set; }
}

public record struct Reading(decimal Value, DateOnly Day);

public class Kennel
{
    [JsonPropertyName("kennel_id")] public Guid Id { get; set; }
    [JsonIgnore] public string Password { get; set; } = "";
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public Uri? Site { get; set; }
    [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)] public long Licence { get; set; }
    [JsonConverter(typeof(JsonNumberEnumConverter<Size>))] public Size Size { get; set; }
    public Days Open { get; set; }
    public Dictionary<Size, List<Pet?>> Pens { get; set; } = [];
    public ImmutableArray<Reading> Readings { get; set; } = [];
    public HashSet<string> Tags { get; set; } = [];
    public KeyValuePair<string, int> Best { get; set; }
    public Page<Owner?>? Owners { get; set; }
    public int PenCount => Pens.Count;
    [JsonExtensionData] public Dictionary<string, JsonElement>? Extra { get; set; }
}
