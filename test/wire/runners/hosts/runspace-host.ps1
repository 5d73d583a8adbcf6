# Runs each program in a runspace of its own, so that PowerShell starts once. See host-pool.ts.

$program = {
    param($File, $Out)
    $ProgressPreference = 'SilentlyContinue'
    # A syntax error is fatal only when it is thrown.
    try { $null = [ScriptBlock]::Create([IO.File]::ReadAllText($File)) } catch { throw }
    & $File 6>&1 | Out-String -Stream -Width 4096 | ForEach-Object { $Out.WriteLine($_) }
    # Only the program's own `exit` counts, not that of the last command that it started.
    if ($LASTEXITCODE -and (Get-Content -Raw $File) -match '\bexit\b') { $LASTEXITCODE } else { 0 }
}

function Invoke-Job($Job) {
    foreach ($name in @([Environment]::GetEnvironmentVariables().Keys) -ne 'PSModulePath') {
        [Environment]::SetEnvironmentVariable($name, [NullString]::Value)
    }
    foreach ($name in $Job.env.Keys) { [Environment]::SetEnvironmentVariable($name, $Job.env[$name]) }
    [Environment]::CurrentDirectory = $Job.cwd
    $out = [IO.StreamWriter]::new($Job.stdout)
    $out.AutoFlush = $true
    $shell = [PowerShell]::Create([InitialSessionState]::CreateDefault2())
    try {
        $shell.AddScript($program).AddArgument($Job.file).AddArgument($out).Invoke()[0]
    } catch {
        [IO.File]::AppendAllText($Job.stderr, "$($_.Exception.InnerException.Message)`n")
        1
    } finally {
        foreach ($record in @($shell.Streams.Error) + @($shell.Streams.Warning)) {
            [IO.File]::AppendAllText($Job.stderr, "$record`n")
        }
        $shell.Dispose()
        $out.Dispose()
    }
}

$handle = [Microsoft.Win32.SafeHandles.SafeFileHandle]::new(3, $false)
$channel = [IO.FileStream]::new($handle, [IO.FileAccess]::ReadWrite, 0)
$jobs = [IO.StreamReader]::new($channel)
while ($line = $jobs.ReadLine()) {
    $exitCode = Invoke-Job (ConvertFrom-Json $line -AsHashtable -DateKind String)
    $reply = [Text.Encoding]::ASCII.GetBytes("$exitCode`n")
    $channel.Write($reply, 0, $reply.Length)
}
