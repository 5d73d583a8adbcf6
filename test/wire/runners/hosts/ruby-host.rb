# Forks for each program, so that Net::HTTP loads once. See host-pool.ts.

require "json"
require "net/http"
require "securerandom"
require "tempfile"

def run(job)
  $stdout.reopen(job["stdout"], "w")
  $stderr.reopen(job["stderr"], "w")
  Dir.chdir(job["cwd"])
  ENV.replace(job["env"])
  load job["file"]
  0
rescue Exception => e
  warn e.full_message(highlight: false)
  1
ensure
  $stdout.flush
  $stderr.flush
end

channel = IO.new(3, "r+")
channel.sync = true
channel.each_line do |line|
  # `exit!` skips a teardown that takes longer than the program.
  _, status = Process.wait2(fork { exit!(run(JSON.parse(line))) })
  channel.write("#{status.exitstatus || -1}\n")
end
