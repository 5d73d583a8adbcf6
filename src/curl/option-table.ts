// Every option of curl 8.23. An entry is `name`, then `/x` for a short form, then `=` if it takes a
// value or `!` if it has no `--no-` form.

/**
 * `translated`: part of the request model. `local`: changes only what curl itself prints or stores,
 * or how a connection is tuned, or nothing over HTTP. `untranslated`: changes the transfer in a way that no tab follows.
 */
export type Effect = 'translated' | 'local' | 'untranslated'

export interface CurlOption {
  readonly name: string
  readonly short: string | undefined
  readonly takesValue: boolean
  readonly negatable: boolean
  readonly effect: Effect
}

const TABLE: Record<Effect, string> = {
  translated: `
    basic buffer/N cacert= cert/E= cert-type= compressed connect-timeout= cookie/b= cookie-jar/c=
    create-dirs data/d= data-ascii= data-binary= data-raw= data-urlencode= digest fail/f
    fail-with-body follow form/F= form-string= get/G globoff/g head/I header/H= http1.1! http2!
    include/i insecure/k json= key= key-type= location/L max-redirs= max-time/m= next/:!
    oauth2-bearer= out-null output/o= output-dir= path-as-is proxy/x= proxy-basic proxy-user/U=
    range/r= referer/e= remote-name/O remote-name-all request/X= resolve= retry= retry-all-errors
    retry-connrefused retry-delay= retry-max-time= show-headers time-cond/z= unix-socket=
    upload-file/T= url= url-query= use-ascii/B user/u= user-agent/A= variable=`,
  local: `
    append/a clobber compressed-ssh create-file-mode= disable/q disable-eprt disable-epsv
    disallow-username-in-url dump-ca-embed! dump-header/D= egd-file= eprt epsv etag-save=
    expect100-timeout= fail-early false-start ftp-account= ftp-alternative-to-user=
    ftp-create-dirs ftp-method= ftp-pasv! ftp-port/P= ftp-pret ftp-skip-pasv-ip ftp-ssl
    ftp-ssl-ccc ftp-ssl-ccc-mode= ftp-ssl-control ftp-ssl-reqd happy-eyeballs-timeout-ms= help/h!
    hostpubmd5= hostpubsha256= ip-tos= keepalive keepalive-cnt= keepalive-time= knownhosts= krb=
    krb4= libcurl= list-only/l login-options= mail-auth= mail-from= mail-rcpt=
    mail-rcpt-allowfails manual/M metalink mptcp npn parallel/Z parallel-immediate parallel-max=
    parallel-max-host= progress-bar/# progress-meter proto= pubkey= quote/Q= random-file=
    remote-header-name/J remote-time/R remove-on-error sasl-authzid= sasl-ir sessionid
    show-error/S silent/s ssl ssl-no-revoke ssl-reqd ssl-revoke-best-effort sslv2/2! sslv3/3!
    stderr= styled-output suppress-connect-headers tcp-fastopen tcp-nodelay telnet-option/t=
    tftp-blksize= tftp-no-options tlsv1/1! tlsv1.0! tlsv1.1! tlsv1.2! trace= trace-ascii=
    trace-config= trace-ids trace-time upload-flags= verbose/v version/V vlan-priority=
    write-out/w= xattr`,
  untranslated: `
    abstract-unix-socket= alpn alt-svc= anyauth! aws-sigv4= ca-native capath= cert-status ciphers=
    config/K= connect-to= continue-at/C= crlf crlfile= curves= delegation= dns-interface=
    dns-ipv4-addr= dns-ipv6-addr= dns-servers= doh-cert-status doh-insecure doh-url= ech= engine=
    etag-compare= form-escape haproxy-clientip= haproxy-protocol hsts= http0.9 http1.0/0!
    http2-prior-knowledge! http3! http3-only! httpsig-algo= httpsig-headers= httpsig-key=
    httpsig-keyid= ignore-content-length interface= ipfs-gateway= ipv4/4! ipv6/6!
    junk-session-cookies/j limit-rate= local-port= location-trusted max-filesize= negotiate
    netrc/n netrc-file= netrc-optional noproxy= ntlm ntlm-wb pass= pinnedpubkey= post301 post302
    post303 preproxy= proto-default= proto-redir= proxy-anyauth proxy-ca-native proxy-cacert=
    proxy-capath= proxy-cert= proxy-cert-type= proxy-ciphers= proxy-crlfile= proxy-digest
    proxy-header= proxy-http2 proxy-http3 proxy-insecure proxy-key= proxy-key-type=
    proxy-negotiate proxy-ntlm proxy-pass= proxy-pinnedpubkey= proxy-service-name=
    proxy-ssl-allow-beast proxy-ssl-auto-client-cert proxy-tls13-ciphers= proxy-tlsauthtype=
    proxy-tlspassword= proxy-tlsuser= proxy-tlsv1! proxy1.0= proxytunnel/p rate= raw
    request-target= service-name= sigalgs= skip-existing socks4= socks4a= socks5= socks5-basic
    socks5-gssapi socks5-gssapi-nec socks5-gssapi-service= socks5-hostname= speed-limit/Y=
    speed-time/y= ssl-allow-beast ssl-auto-client-cert ssl-sessions= tls-earlydata tls-max=
    tls13-ciphers= tlsauthtype= tlspassword= tlsuser= tlsv1.3! tr-encoding`,
}

function readEntry(entry: string, effect: Effect): CurlOption {
  const mark = /[=!]$/.exec(entry)?.[0] ?? ''
  const [name = '', short] = entry.slice(0, entry.length - mark.length).split('/')
  return { name, short, takesValue: mark === '=', negatable: mark === '', effect }
}

export const curlOptions: readonly CurlOption[] = (
  ['translated', 'local', 'untranslated'] as const
).flatMap((effect) =>
  TABLE[effect]
    .trim()
    .split(/\s+/)
    .map((entry) => readEntry(entry, effect)),
)

export const optionsByName: ReadonlyMap<string, CurlOption> = new Map(
  curlOptions.map((option) => [option.name, option]),
)

export const optionsByLetter: ReadonlyMap<string | undefined, CurlOption> = new Map(
  curlOptions.filter(({ short }) => short).map((option) => [option.short, option]),
)

/** The one option whose short form switches it off: `-N` is `--no-buffer`. */
export const shortFormEnables = (option: CurlOption): boolean => option.name !== 'buffer'
