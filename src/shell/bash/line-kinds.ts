// What a line of a block is, judged by how it starts. Documentation mixes commands with prompts and
// pasted output, which no shell parser accepts.

/** `$`, `~/app $`, `bash-5.1$` and `me@box:~$`, also after the `(venv)` of Python. */
const USUAL_PROMPT =
  /(?:\([\w.-]+\) )?(?:\[?[\w.-]{1,40}@[\w.-]{1,60}(?:[: ][\w~/.-]{0,200})?\]? ?[$#%]|(?:[~/][\w/.-]{0,60} |[\w~/.-]{0,40})\$|❯|➜)[ \t]+(?=[^\s\d])/
/** These could be output too, so what follows them has to tell. */
const DOUBTFUL_PROMPT =
  /(?:[$%>]|➜ +[\w~/.-]{1,60} |[~/][\w/.-]{0,60} [#%])[ \t]*(?=curl\s)|%[ \t]+(?=export\s|\w+=)/
const PROMPT = new RegExp(`^[ \\t]*(?:${DOUBTFUL_PROMPT.source}|${USUAL_PROMPT.source})`)

const CURL = /^(?:sudo\s+|time\s+)?(?:[\w./-]*\/)?curl(?:\.exe)?(?:[\s\\]|$)/
/** `a=1&b=2` is a response in form encoding. */
const ASSIGNMENT = /^(?![a-z_]+=[\w%.+-]*&\w+=)(?:export\s+)?[A-Za-z_]\w*=/
const OPTION = /^(?:--?[A-Za-z#]|[–—−]-?[A-Za-z])/
/** Many commands are English words too, as in `file uploaded` and `node is ready`. */
const SENTENCE = /^\S+ (?:[a-z]+ ){0,9}(?:(?:not|is|was|has) |(?:[a-z]{3,}ed|successfully)[.!]?$)/

const WELL_KNOWN_COMMANDS = new Set(
  `alias apt apt-get awk aws az base64 bash brew bun cargo case cat cd chmod chown code composer cp
  date diff docker docker-compose dpkg echo env eval exec exit file find for function gcloud gem gh
  git go gpg grep gunzip gzip head helm http if java jq kill kubectl less ln ls make mkdir mv node
  npm npx open openssl perl php pip pip3 pnpm printf python python3 read rm ruby scp sed set sh
  sha256sum sleep sort source ssh sudo systemctl tail tar tee terraform test touch unset until unzip
  vim wait watch wc wget while xargs yarn yum zsh`.split(/\s+/),
)

/** The length of the indentation and prompt that a line starts with, or 0 without a prompt. */
export function promptLength(line: string): number {
  return line.startsWith('curl ') ? 0 : (PROMPT.exec(line)?.[0].length ?? 0)
}

export const startsWithCurl = (text: string): boolean => CURL.test(text)
export const startsWithOption = (text: string): boolean => OPTION.test(text)

/** Whether an unprompted line below a command is another command rather than its output. */
export function looksLikeCommand(text: string): boolean {
  const [word = ''] = text.split(/\s/, 1)
  if (ASSIGNMENT.test(text)) return true
  if (WELL_KNOWN_COMMANDS.has(word)) return !SENTENCE.test(text)
  if (/^[a-z][\w.-]*$/.test(word)) return / --?[a-z]| \| |\$[({A-Z]/.test(text)
  return CURL.test(text) || /^(?:\.{1,2}\/|~\/|[}\]')])/.test(text)
}

/** Output such as `hello world`, which might as well be a command that we do not know. */
export const mightBeCommand = (text: string): boolean => /^[a-z/][\w./-]*(?:\s|$)/.test(text)
