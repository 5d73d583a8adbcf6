import { type Pasted, sendsData } from './noise.js'

const BOUNDARY = /^content-type: *multipart\/form-data; *boundary=(\S+)$/i
const PART =
  /^\r?\nContent-Disposition: form-data; name="([^"=]+)"(?:; filename="([^"\\]+)")?\r?\n(?:Content-Type: ([\w./+-]+)\r?\n)?\r?\n(.*?)(?:\r?\n)?$/is

function readPart(part: string): Pasted | undefined {
  const [, name, file, type, text] = PART.exec(part) ?? []
  if (name === undefined) return undefined
  if (file === undefined)
    return type ? undefined : { name: 'form-string', value: `${name}=${text}` }
  const path = /[,;]/.test(file) ? `"${file}"` : file
  return { name: 'form', value: `${name}=@${path}${type ? `;type=${type}` : ''}` }
}

/** Browsers copy a form as its raw bytes, but without the content of its files. */
export function withFormOptions(options: readonly Pasted[]): readonly Pasted[] {
  const header = options.find(({ name, value = '' }) => name === 'header' && BOUNDARY.test(value))
  const boundary = BOUNDARY.exec(header?.value ?? '')?.[1]
  const body = options.find(sendsData)
  if (!boundary || !body?.value) return options
  const [before, ...parts] = body.value.split(`--${boundary}`)
  const isWhole = before === '' && parts.pop()?.trim() === '--'
  const fields = parts.map(readPart).filter((field) => field !== undefined)
  if (!isWhole || fields.length === 0 || fields.length < parts.length) return options
  return [...options.filter((option) => option !== header && option !== body), ...fields]
}
