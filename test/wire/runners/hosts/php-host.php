<?php

// Forks for each program, so that PHP and libcurl load once. See host-pool.ts.

function nextJob(): array
{
    $channel = fopen('php://fd/3', 'r+');
    while ($line = fgets($channel)) {
        $child = pcntl_fork();
        if ($child === 0) {
            return json_decode($line, true);
        }
        pcntl_waitpid($child, $status);
        fwrite($channel, (pcntl_wifexited($status) ? pcntl_wexitstatus($status) : -1) . "\n");
    }
    exit;
}

function enter(array $job): string
{
    // The new file takes the descriptor that was just closed, and has to outlive this function.
    static $stdout;
    fclose(STDOUT);
    $stdout = fopen($job['stdout'], 'w');
    ini_set('error_log', $job['stderr']);
    chdir($job['cwd']);
    foreach (array_keys(getenv()) as $name) {
        putenv($name);
    }
    foreach ($job['env'] as $name => $value) {
        putenv("{$name}={$value}");
    }
    return $job['file'];
}

// A warning or a deprecation fails the program, as it would be noise to the reader.
set_error_handler(fn ($_, $text) => throw new ErrorException($text));

require enter(nextJob());
