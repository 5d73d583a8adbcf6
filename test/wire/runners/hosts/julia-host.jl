# Runs each program in a module of its own, so that Downloads is compiled once. See host-pool.ts.

# Julia comes with no JSON reader, and a job is only strings in a fixed order.
function parse_job(line)
    strings = [unescape_string(it[1]) for it in eachmatch(r"\"((?:[^\"\\]++|\\.)*+)\"", line)]
    env = Dict(zip(strings[6:2:end-4], strings[7:2:end-4]))
    (file=strings[2], cwd=strings[4], env, stdout=strings[end-2], stderr=strings[end])
end

function run_job(job)
    cd(job.cwd)
    foreach(name -> delete!(ENV, name), collect(keys(ENV)))
    merge!(ENV, job.env)
    redirect_stdio(stdout=job.stdout, stderr=job.stderr) do
        # A terminal shows at once what a file would hold back.
        timer = Timer(_ -> flush(stdout), 0; interval=0.05)
        try
            Base.include(Module(), job.file)
            0
        catch failure
            Base.invokelatest(showerror, stderr, failure)
            1
        finally
            close(timer)
        end
    end
end

channel = Base.PipeEndpoint(RawFD(3))
for line in eachline(channel)
    write(channel, "$(run_job(parse_job(line)))\n")
end
