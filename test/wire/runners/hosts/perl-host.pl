# Forks for each program, so that LWP loads once. See host-pool.ts.
use strict;
use warnings;

use HTTP::Request::Common ();
use JSON::PP ();
use LWP::Protocol::http ();
use LWP::UserAgent ();
use URI::http ();

sub run {
    my ($job) = @_;
    open STDOUT, '>', $job->{stdout} or die $!;
    open STDERR, '>', $job->{stderr} or die $!;
    chdir $job->{cwd} or die $!;
    %ENV = %{ $job->{env} };
    do $job->{file};
    die $@ if $@;
    exit;
}

open my $jobs,       '<&', 3 or die $!;
open my $exit_codes, '>&', 3 or die $!;
while ( my $line = <$jobs> ) {
    # Not decoded as UTF-8: the environment holds bytes.
    my $child = fork or run( JSON::PP->new->decode($line) );
    waitpid $child, 0;
    syswrite $exit_codes, ( $? & 127 ? -1 : $? >> 8 ) . "\n";
}
