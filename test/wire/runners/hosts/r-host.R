# Runs one program after another, so that httr2 loads once. See host-pool.ts.

local({
  run <- function(job) {
    out <- file(job$stdout, "wb")
    err <- file(job$stderr, "wb")
    sink(out)
    sink(err, type = "message")
    attached <- search()
    on.exit({
      sink()
      sink(type = "message")
      close(out)
      close(err)
      # A program that forgets `library()` must not get by on an earlier one's.
      for (name in setdiff(search(), attached)) detach(name, character.only = TRUE)
    })
    setwd(job$cwd)
    Sys.unsetenv(grep("^R_", names(Sys.getenv()), value = TRUE, invert = TRUE))
    do.call(Sys.setenv, job$env)
    tryCatch(
      {
        source(job$file, local = new.env(parent = globalenv()), print.eval = TRUE)
        0
      },
      error = function(failure) {
        message(conditionMessage(failure))
        1
      }
    )
  }

  options(warn = 1)
  jobs <- file("stdin", "r")
  while (length(line <- readLines(jobs, n = 1)) > 0) {
    exit_code <- run(jsonlite::parse_json(line))
    cat(paste0(exit_code, "\n"))
    flush(stdout())
  }
})
