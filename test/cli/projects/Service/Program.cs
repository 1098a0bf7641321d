using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Service;

var fault = Environment.GetEnvironmentVariable("START_UP");
if (fault == "throw") throw new InvalidOperationException("no database");
if (fault == "hang") Thread.Sleep(Timeout.Infinite);

var builder = WebApplication.CreateBuilder(args);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter()));
builder.Services.AddControllers().AddJsonOptions(json =>
{
    if (fault != "twoOptions") json.JsonSerializerOptions.Converters.Add(new JsonStringEnumConverter());
});
var app = builder.Build();

app.MapControllers();
app.MapGet("/pets/{id:long}", Results<Ok<Pet>, NotFound<Missing>> (long id) =>
    id > 0 ? TypedResults.Ok<Pet>(new Dog { Id = id, Tricks = ["sit"] }) : TypedResults.NotFound(new Missing(id))).WithName("findPet");
app.MapGet("/pets", (Size? size, int[] ids, int page = 1) => new Page<Size?>([size], ids.Length, page));
app.MapDelete("/pets/{id}", (long id) => TypedResults.NoContent());
app.MapGet("/health", () => "fine");
app.Run();

[ApiController, Route("owners")]
public class OwnersController : ControllerBase
{
    /// <summary>Adds an owner.</summary>
    [HttpPost, ProducesResponseType<Owner>(201)]
    public IActionResult Add(Owner owner) => Created("", owner);
}
