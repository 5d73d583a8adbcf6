# Runs one program after another, so that the VM starts once. See host-pool.ts.

defmodule Host do
  def serve(channel, start \\ "") do
    receive do
      {^channel, {:data, {:noeol, part}}} ->
        serve(channel, start <> part)

      {^channel, {:data, {:eol, part}}} ->
        Port.command(channel, "#{run(JSON.decode!(start <> part))}\n")
        serve(channel)

      {^channel, :eof} ->
        :ok
    end
  end

  defp run(job) do
    File.cd!(job["cwd"])
    Enum.each(System.get_env(), fn {name, _} -> unless name == "BINDIR", do: System.delete_env(name) end)
    System.put_env(job["env"])
    [out, err] = for name <- ["stdout", "stderr"], do: File.open!(job[name], [:write, :utf8])
    Process.unregister(:standard_error)
    Process.register(err, :standard_error)
    exit_code = Task.await(Task.async(fn -> evaluate(job["file"], out) end), :infinity)
    File.close(out)
    # A program that forgets to start these must not get by on an earlier one's.
    Enum.each([:inets, :ssl], &Application.stop/1)
    exit_code
  end

  defp evaluate(file, out) do
    Process.group_leader(self(), out)
    Code.eval_file(file)
    0
  catch
    :exit, {:shutdown, code} when is_integer(code) ->
      code

    kind, reason ->
      IO.puts(:stderr, Exception.format(kind, reason, __STACKTRACE__))
      1
  end
end

Logger.configure(level: :none)
Code.put_compiler_option(:ignore_module_conflict, true)
Host.serve(Port.open({:fd, 3, 3}, [:binary, :eof, line: 65_536]))
