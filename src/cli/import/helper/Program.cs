// Describes a .NET assembly's types and JSON options, and runs its serializer. It maps and prints nothing.
// It answers one JSON request a line, in the forms of ../model.ts. It keeps to .NET 8's API and to C# 12.
global using System;
global using System.Collections;
global using System.Collections.Generic;
global using System.Linq;
global using System.Reflection;
global using System.Text.Json;
global using System.Text.Json.Nodes;
global using System.Text.Json.Serialization;
global using static Reflect;
global using Facts = System.Collections.Generic.Dictionary<string, object>;
using System.Globalization;
using System.IO;
using System.Runtime.Loader;

/// <summary>A fault of the user's input, with the names that might have been meant.</summary>
class Fault(string code, string message, IEnumerable<string> candidates = null) : Exception(message)
{
    public object Facts => new { code, message = Message, candidates = candidates?.Distinct().Order(StringComparer.Ordinal).ToArray() };
}

static class Program
{
    static Describer describer;
    static Peer peer;

    static void Main()
    {
        // The user's code may print, and must not read our requests.
        var (input, output) = (new StreamReader(Console.OpenStandardInput()), new StreamWriter(Console.OpenStandardOutput()));
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        var format = new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, MaxDepth = 256 };
        while (input.ReadLine() is { } line)
        {
            object answer;
            try { answer = new { result = Answer(JsonNode.Parse(line)) }; }
            catch (Fault fault) { answer = new { fault = fault.Facts }; }
            catch (Exception error) { answer = new { fault = new Fault("crash", error.GetBaseException().ToString()).Facts }; }
            output.WriteLine("\ncasewire " + JsonSerializer.Serialize(answer, format));
            output.Flush();
        }
        // Start-up code may have left threads running.
        Environment.Exit(0);
    }

    static object Answer(JsonNode request)
    {
        string[] Texts(string name) => request[name].AsArray().Select(each => (string)each).ToArray();
        switch ((string)request["command"])
        {
            case "describe":
                var assemblies = Load((string)request["assembly"]);
                var (preset, member) = ((string)request["preset"], (string)request["options"]);
                var settings = member == null ? null : Roots.FindOptions(assemblies, member);
                var routes = new List<Route>();
#if HOST
                if ((bool)request["host"]) (routes, settings) = AppHost.Capture(assemblies[0], (string)request["routes"], settings);
#endif
                if (settings == null && preset == null) throw new Fault("noOptions", "", Roots.OptionMembers(assemblies).Keys);
                peer = Peer.Create(preset, settings);
                describer = new Describer(peer, Texts("own"));
                var roots = Roots.Find(assemblies, Texts("namespaces"), Texts("types"), Texts("exclude"), routes.Count > 0);
                return describer.Describe(roots, routes);
            case "samples":
                return Texts("ids").Select(describer.SamplesOf).ToArray();
            default:
                return Texts("ids").Zip(Texts("documents"), describer.Echo).ToArray();
        }
    }

    /// <summary>The assembly, and then those that it refers to and that were built from projects beside it.</summary>
    static List<Assembly> Load(string path)
    {
        string Beside(AssemblyName name) => Path.Combine(Path.GetDirectoryName(path), name.Name + ".dll");
        AssemblyLoadContext.Default.Resolving += (context, name) => File.Exists(Beside(name)) ? context.LoadFromAssemblyPath(Beside(name)) : null;
        List<Assembly> all;
        try { all = [Assembly.LoadFrom(path)]; }
        catch (BadImageFormatException) { throw new Fault("assembly", "it is not a .NET assembly"); }
        for (var index = 0; index < all.Count; index++)
        {
            foreach (var name in all[index].GetReferencedAssemblies().Where(each => File.Exists(Beside(each)) && !IsFramework(each.Name)))
            {
                if (Try(() => Assembly.Load(name)) is { } found && !all.Contains(found)) all.Add(found);
            }
        }
        return all;
    }
}
