#if HOST
using System.Diagnostics;
using System.Text.RegularExpressions;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

/// <summary>
/// Runs an application up to where it would listen, and holds it there. Minimal APIs are mapped after the host is built,
/// so to stop any sooner would miss them. It gets a server that opens no port, and none of its background services.
/// </summary>
class AppHost : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object>>, IServer
{
    readonly TaskCompletionSource<IServiceProvider> ready = new();
    IServiceProvider services;

    public static (List<Route>, object) Capture(Assembly assembly, string only, object given)
    {
        var main = assembly.EntryPoint ?? throw new Fault("startUp", "it is a library, and has no start-up code");
        var host = new AppHost();
        DiagnosticListener.AllListeners.Subscribe(host);
        Environment.SetEnvironmentVariable("ASPNETCORE_APPLICATIONNAME", assembly.GetName().Name);
        new Thread(() =>
        {
            try
            {
                main.Invoke(null, main.GetParameters().Length > 0 ? [Array.Empty<string>()] : []);
                host.ready.TrySetException(new Fault("startUp", "it ended without running a web host"));
            }
            catch (Exception error) { host.ready.TrySetException(new Fault("startUp", $"it threw {error.GetBaseException().GetType().Name}: {Reason(error)}")); }
        }) { IsBackground = true }.Start();
        var services = host.ready.Task.GetAwaiter().GetResult();

        var all = services.GetRequiredService<IApiDescriptionGroupCollectionProvider>().ApiDescriptionGroups.Items.SelectMany(each => each.Items)
            .Where(each => only == null || IsController(each) == (only == "controllers")).ToList();
        var routes = all.Select(RouteOf).ToList();
        if (given != null) return (routes, given is JsonSerializerOptions direct ? TextJsonPeer.AsServed(direct) : given);
        var minimal = TextJsonPeer.AsServed(services.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value.SerializerOptions);
        if (!all.Any(IsController)) return (routes, minimal);
        var formatters = services.GetRequiredService<IOptions<Microsoft.AspNetCore.Mvc.MvcOptions>>().Value.OutputFormatters;
        var jsonNet = formatters.Where(each => each.GetType().Name.StartsWith("NewtonsoftJson")).Select(each => Get(each, "SerializerSettings")).FirstOrDefault();
        var mvc = TextJsonPeer.AsServed(services.GetRequiredService<IOptions<Microsoft.AspNetCore.Mvc.JsonOptions>>().Value.JsonSerializerOptions);
        string Text(JsonSerializerOptions options) => JsonSerializer.Serialize(new TextJsonPeer(options).Describe());
        if (!all.All(IsController) && (jsonNet != null || Text(mvc) != Text(minimal))) throw new Fault("twoOptions", "");
        return (routes, jsonNet ?? mvc);
    }

    static bool IsController(ApiDescription api) => api.ActionDescriptor is ControllerActionDescriptor;

    static Route RouteOf(ApiDescription api)
    {
        var metadata = api.ActionDescriptor.EndpointMetadata;
        var controller = api.ActionDescriptor as ControllerActionDescriptor;
        var method = controller?.MethodInfo ?? metadata.OfType<MethodInfo>().FirstOrDefault();
        var inputs = api.ParameterDescriptions.Where(each => each.Source.IsFromRequest).Select(each =>
        {
            var parameter = (each.ParameterDescriptor as Microsoft.AspNetCore.Mvc.Infrastructure.IParameterInfoParameterDescriptor)?.ParameterInfo;
            var type = each.ModelMetadata?.ModelType ?? each.Type ?? typeof(string);
            if (parameter != null && each.ModelMetadata?.ContainerType == null) type = parameter.ParameterType;
            var source = each.Source.Id == "ModelBinding" ? "Query" : each.Source.Id;
            var use = parameter?.ParameterType == type ? Use.Of(parameter) : Use.Of(type);
            return (each.Name, source, use, source == "Body" ? !use.MayBeNull : each.IsRequired);
        }).ToList();
        var outputs = api.SupportedResponseTypes.Where(each => !each.IsDefaultResponse)
            .Select(each => (each.StatusCode, Use: each.Type == null || each.Type == typeof(void) || each.Type.Name == "Unit" ? null : Use.Of(each.Type))).ToList();
        var returned = method?.ReturnType ?? typeof(void);
        if (returned.Name is "Task`1" or "ValueTask`1") returned = returned.GetGenericArguments()[0];
        var success = outputs.Where(each => each.StatusCode < 300).ToList();
        var name = metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
        var path = "/" + Regex.Replace(api.RelativePath ?? "", @"\{(\w+)[:?=](?:[^{}]|\{\{|\}\})*\}", "{$1}").TrimStart('/');
        return new Route(name ?? controller?.ActionName, api.HttpMethod, path, inputs, outputs)
        {
            Group = name == null ? controller?.ControllerName : null,
            Doc = metadata.OfType<Microsoft.AspNetCore.Http.Metadata.IEndpointSummaryMetadata>().LastOrDefault()?.Summary ?? (method == null ? null : Docs.Of(method)),
            IsUntyped = returned.Name is "IResult" or "IActionResult" or "ActionResult" or "Object" && success.All(each => each.Use == null && each.StatusCode == 200),
            IsText = controller == null && returned == typeof(string),
        };
    }

    public void OnNext(DiagnosticListener listener)
    {
        if (listener.Name == "Microsoft.Extensions.Hosting") listener.Subscribe(this);
    }

    public void OnNext(KeyValuePair<string, object> happening)
    {
        if (happening is { Key: "HostBuilt", Value: IHost host }) services = host.Services;
        if (happening is not { Key: "HostBuilding", Value: IHostBuilder builder }) return;
        builder.ConfigureServices((_, all) =>
        {
            foreach (var each in all.Where(each => each.ServiceType == typeof(IHostedService) && each.ImplementationType?.Name != "GenericWebHostService").ToList()) all.Remove(each);
            all.RemoveAll<IServer>().AddSingleton<IServer>(this).AddEndpointsApiExplorer();
            if (all.Any(each => each.ServiceType == typeof(IControllerFactory))) all.AddMvcCore().AddApiExplorer();
        });
    }

    public Task StartAsync<Context>(IHttpApplication<Context> application, CancellationToken token)
    {
        ready.TrySetResult(services);
        return Task.Delay(Timeout.Infinite);
    }

    public IFeatureCollection Features { get; } = NewFeatures();

    static FeatureCollection NewFeatures()
    {
        var features = new FeatureCollection();
        features.Set<Microsoft.AspNetCore.Hosting.Server.Features.IServerAddressesFeature>(new Microsoft.AspNetCore.Hosting.Server.Features.ServerAddressesFeature());
        return features;
    }

    public Task StopAsync(CancellationToken token) => Task.CompletedTask;
    public void Dispose() { }
    public void OnCompleted() { }
    public void OnError(Exception error) { }
}
#endif
