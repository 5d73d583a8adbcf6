// Works out the values of the request model, without a shell.
import { MEDIA_TYPES, OCTET_STREAM } from '../request/multipart.js'
import type { Constant, Derived, Expansion, Value, Variable } from '../request/value.js'
import { MOST_BYTES, readUpload } from './files.js'
import { bytesOf, joinPieces, outlineOf, type Piece, replaceTyped, sizeOf } from './pieces.js'
import { findPlaceholders, isAbridgedJson, type Place } from './placeholders.js'
import type { Scope } from './scope.js'
import type { Secrets } from './secrets.js'
import { NotRun } from './stop.js'
import type { Values } from './values.js'

export interface Sources {
  readonly scope: Scope
  readonly values: Values
  readonly secrets: Secrets
  /** The real path of the `files` folder. */
  readonly folder: string | undefined
  /** The text of a file that the page shows. */
  shownFile(name: string): string | undefined
}

/** `<PET_ID>`, `{petId}`, `{{pet_id}}` and `:pet_id` all take the page's `PET_ID`. */
const NAMED_PLACEHOLDER =
  /<[A-Za-z][\w -]{0,79}>|\{\{ ?[A-Za-z][\w-]{0,79} ?\}\}|\{[A-Za-z][\w-]{0,79}\}|(?<=\/):[A-Za-z][\w-]*/g
const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '')

const escapeByte = (byte: string): string =>
  `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`

/** Each works on bytes, as Latin-1 text. */
const FUNCTIONS: Record<Derived['kind'], (bytes: string, derived: Derived) => string> = {
  base64: (bytes) => btoa(bytes),
  urlencode: (bytes, { inPath }) =>
    bytes.replace(/[^\w.~-]/g, (byte) => (byte === ' ' && !inPath ? '+' : escapeByte(byte))),
  trim: (bytes) => bytes.replace(/(?<!\n)\n+$/, ''),
  strip: (bytes) => bytes.replace(/^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g, ''),
  unwrap: (bytes) => bytes.replace(/[\r\n]/g, ''),
  basename: (bytes) => bytes.slice(bytes.lastIndexOf('/') + 1),
  'media-type': (bytes) =>
    MEDIA_TYPES[/\.\w+$/.exec(bytes.toLowerCase())?.[0] ?? ''] ?? OCTET_STREAM,
  'with-colon': (bytes) => (bytes.includes(':') ? bytes : `${bytes}:`),
}

/** Fills in the values of one request, and notes all that it lacks. */
export class Filler {
  /** As keys of `values`. */
  readonly missingValues = new Set<string>()
  readonly missingFiles = new Set<string>()
  /** Whether some value came from a response. */
  usedCapture = false
  private size = 0

  /** `path` is that of the request, as the page has it. */
  constructor(
    private readonly sources: Sources,
    private readonly path: string = '',
  ) {}

  text(value: Value, place: Place): string {
    return this.bytes(value, place).toString()
  }

  bytes(value: Value, place: Place): Buffer {
    return this.finish(this.expand(value, place), place)
  }

  /** With variables, files and functions worked out, and placeholders still in place. */
  expand(value: Value, place: Place): Piece[] {
    const pieces = value.flatMap((part) =>
      typeof part === 'string' ? part : this.expandPart(part, place),
    )
    return joinPieces(pieces)
  }

  /** Puts values in place of placeholders, samples and shown ids. */
  finish(pieces: readonly Piece[], place: Place): Buffer {
    const { values, scope } = this.sources
    const captured = this.fillNamed(pieces, place, true)
    const named = this.fillNamed(values.apply(captured, place), place, false)
    const filled = scope.ids.apply(values.apply(named, place), place, this.path)
    this.count(filled)
    const outline = outlineOf(filled)
    if (place.kind === 'data' && isAbridgedJson(outline)) {
      throw new NotRun(
        'The body is cut short with `...`. Write it out, or put no-run on the fence.',
      )
    }
    for (const key of findPlaceholders(outline, place)) this.missingValues.add(key)
    return bytesOf(filled)
  }

  /** A file of the page, or else of the `files` folder. */
  file(path: Value): Piece[] {
    const { scope, folder, secrets, shownFile } = this.sources
    const pieces = this.expand(path, { kind: 'path' })
    const name = bytesOf(pieces).toString()
    // The messages about a file name it.
    if (pieces.some((piece) => typeof piece !== 'string' && secrets.areIn(`${piece}`))) {
      throw new NotRun('The name of its file holds a secret. Write the name out.')
    }
    const content =
      shownFile(name) ?? scope.downloads.get(name) ?? (folder && readUpload(folder, name))
    if (content === undefined) this.missingFiles.add(name)
    return this.count([content ?? ''])
  }

  /** Names that refer to each other can double a text with each line. */
  private count<Pieces extends readonly Piece[]>(pieces: Pieces): Pieces {
    this.size += sizeOf(pieces)
    if (this.size > 3 * MOST_BYTES) throw new NotRun('This request is too large to be sent.')
    return pieces
  }

  /** What the page has captured comes before `values`, and what it has assigned comes after. */
  private fillNamed(
    pieces: readonly Piece[],
    place: Place,
    onlyCaptured: boolean,
  ): readonly Piece[] {
    const { names } = this.sources.scope
    if (names.size === 0) return pieces
    const open = new Set(findPlaceholders(outlineOf(pieces), place))
    if (open.size === 0) return pieces
    return replaceTyped(pieces, NAMED_PLACEHOLDER, ([typed]) => {
      if (!open.has(typed)) return undefined
      const name = [...names.keys()].findLast(
        (it) => typeof it === 'string' && bare(it) === bare(typed),
      )
      const binding = name && names.get(name)
      const isCaptured = binding && 'isCaptured' in binding && binding.isCaptured
      if (typeof name !== 'string' || (onlyCaptured && !isCaptured)) return undefined
      return this.lookUp({ kind: 'variable', name }, place)
    })
  }

  private lookUp(reference: Variable | Constant, place: Place): readonly Piece[] {
    const { name } = reference
    const { scope, values } = this.sources
    const binding =
      (reference.kind === 'constant' && scope.names.get(reference)) || scope.names.get(name)
    const isCaptured = binding !== undefined && !(binding instanceof NotRun) && binding.isCaptured
    this.usedCapture ||= isCaptured
    const given = isCaptured ? undefined : values.variable(name)
    if (given) return this.count([given])
    if (binding instanceof NotRun) throw binding
    if (binding) return this.count(binding.pieces)
    if (reference.kind === 'variable' && reference.fallback)
      return this.expand(reference.fallback.value, place)
    this.missingValues.add(`$${name}`)
    return [Buffer.from('0')]
  }

  private expandPart(part: Expansion, place: Place): readonly Piece[] {
    switch (part.kind) {
      case 'variable':
      case 'constant':
        return this.lookUp(part, place)
      case 'file':
        return this.file(part.path)
      case 'stdin':
        throw new NotRun(
          'It reads what a reader types. Give it a body, or put no-run on the fence.',
        )
      case 'command':
        throw new NotRun('It needs the output of a command, and no command from a page is run.')
      default:
        return this.derive(part, place)
    }
  }

  private derive(derived: Derived, place: Place): readonly Piece[] {
    const apply = FUNCTIONS[derived.kind]
    const input = this.expand(derived.of, place)
    // These leave the page's text readable, so that the values in a shown file are still found.
    const keepsText = /^(?:trim|unwrap|basename)$/.test(derived.kind)
    const [only = ''] = input
    if (keepsText && input.length <= 1 && typeof only === 'string') return [apply(only, derived)]
    const bytes = this.finish(input, place)
    const output = Buffer.from(apply(bytes.toString('latin1'), derived), 'latin1')
    const { secrets } = this.sources
    const isDisguised = derived.kind === 'base64' || !secrets.areIn(`${output}`)
    if (isDisguised && secrets.areIn(`${bytes}`)) secrets.add(`${output}`)
    return [output]
  }
}
