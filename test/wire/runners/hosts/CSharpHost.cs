// With arguments, compiles each file as `dotnet new console` would. Without, runs what it compiled,
// one program after another. See host-pool.ts.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.Win32.SafeHandles;

return args.Length > 0 ? Compile(args[0], args[1..]) : Serve();

static int Compile(string packs, string[] files)
{
    var pack = Directory.GetDirectories(packs).MaxBy(path => Version.Parse(Path.GetFileName(path)));
    var references = Directory
        .GetFiles(Path.Combine(pack, "ref"), "*.dll", SearchOption.AllDirectories)
        .Select(path => MetadataReference.CreateFromFile(path));
    string[] implicitUsings =
        ["", ".Collections.Generic", ".IO", ".Linq", ".Net.Http", ".Threading", ".Threading.Tasks"];
    var usings = string.Concat(implicitUsings.Select(name => $"global using System{name};"));
    var options = new CSharpCompilationOptions(
        OutputKind.ConsoleApplication,
        nullableContextOptions: NullableContextOptions.Enable,
        generalDiagnosticOption: ReportDiagnostic.Error,
        concurrentBuild: false);
    var project = CSharpCompilation.Create("", [CSharpSyntaxTree.ParseText(usings)], references, options);
    var exitCode = 0;
    foreach (var file in files.Where(file => !File.Exists($"{file}.dll")))
    {
        using var assembly = new MemoryStream();
        var result = project
            .WithAssemblyName(Path.GetFileName(file))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file))
            .Emit(assembly);
        if (result.Success)
        {
            File.WriteAllBytes($"{file}.dll", assembly.ToArray());
            continue;
        }
        exitCode = 1;
        foreach (var problem in result.Diagnostics.Where(it => it.Severity == DiagnosticSeverity.Error))
            Console.WriteLine(problem.Location.IsInSource ? $"{problem}" : $"{file}: {problem}");
    }
    return exitCode;
}

static int Serve()
{
    var channel = new FileStream(new SafeFileHandle(3, false), FileAccess.ReadWrite, 0);
    var jobs = new StreamReader(channel);
    var exitCodes = new StreamWriter(channel) { AutoFlush = true };
    while (jobs.ReadLine() is { } line) exitCodes.Write($"{Run(JsonDocument.Parse(line).RootElement)}\n");
    return 0;
}

static int Run(JsonElement job)
{
    string Text(string name) => job.GetProperty(name).GetString();
    Console.SetOut(Redirect(1, Text("stdout"), Console.OpenStandardOutput));
    Console.SetError(Redirect(2, Text("stderr"), Console.OpenStandardError));
    Environment.CurrentDirectory = Text("cwd");
    Environment.ExitCode = 0;
    foreach (string name in Environment.GetEnvironmentVariables().Keys)
        Environment.SetEnvironmentVariable(name, null);
    foreach (var variable in job.GetProperty("env").EnumerateObject())
        Environment.SetEnvironmentVariable(variable.Name, variable.Value.GetString());
    var main = Assembly.LoadFile($"{Text("file")}.dll").EntryPoint;
    try
    {
        object[] arguments = main.GetParameters().Length == 0 ? [] : [Array.Empty<string>()];
        return main.Invoke(null, arguments) as int? ?? Environment.ExitCode;
    }
    catch (TargetInvocationException failure)
    {
        Console.Error.WriteLine(failure.InnerException);
        return 1;
    }
}

static TextWriter Redirect(int descriptor, string path, Func<Stream> open)
{
    using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
    dup2((int)file.DangerousGetHandle(), descriptor);
    return new StreamWriter(open()) { AutoFlush = true };
}

[DllImport("libc")]
static extern int dup2(int from, int to);
