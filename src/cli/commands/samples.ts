import { dirname, relative, resolve } from 'node:path'
import { mayHoldCurl, readPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import { isJsonFile } from '../../config/openapi-file.js'
import { encodeText } from '../../files/encoding.js'
import { saveFile } from '../../files/write.js'
import { isSpecApi, type SpecApi } from '../../openapi/api.js'
import { code, series } from '../../openapi/finding.js'
import { isNode } from '../../openapi/node.js'
import { ANY, type Operation } from '../../openapi/operation.js'
import { Usage } from '../../openapi/usage.js'
import { requestsOn } from '../../page/requests.js'
import { type Arguments, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { forEachInput } from '../files/batch.js'
import { FileError, readInput, streamInputs } from '../files/inputs.js'
import { type ExitCode, exitCodeFor, type Io } from '../io.js'
import { optionFlags, pageFlags, readProject } from '../option-flags.js'
import { SkippedFences } from '../pages/skipped.js'
import { additionFor, writtenOut } from '../specs/additions.js'
import { BestExamples } from '../specs/best-examples.js'
import { type Addition, insertSamples, toYaml } from '../specs/insert-samples.js'
import { readOutline } from '../specs/outline.js'
import { overlayOf } from '../specs/overlay.js'
import { count, notify } from '../terminal.js'

type Additions = ReadonlyMap<Operation, Addition>

const listOperations = (operations: readonly Operation[]): string =>
  series(operations, 'and', ({ method, path }) => code(`${method} ${path}`))

function findAdditions({ byOperation }: BestExamples, { spec }: SpecApi, io: Io): Additions {
  const additions = new Map<Operation, Addition>()
  const hidden: Operation[] = []
  for (const operation of spec.operations.filter(({ method }) => method !== ANY)) {
    const example = byOperation.get(operation)
    const addition = example && additionFor(operation, example.tabs)
    if (example && !addition) hidden.push(operation)
    if (addition?.samples.length) additions.set(operation, addition)
  }
  if (hidden.length > 0) {
    notify(
      io,
      `Left out ${listOperations(hidden)}, whose own samples lie behind a $ref or are no list.`,
    )
  }
  return additions
}

/** Returns the additions that it has made. */
function writeSpec({ name: path }: SpecApi, out: string, wanted: Additions, io: Io): Additions {
  const name = relative(io.cwd, path)
  const content = readInput({ name, path })
  const outline = readOutline(path, content.text)
  const additions = new Map<Operation, Addition>()
  for (const [operation, addition] of wanted) {
    const node = writtenOut(operation, outline.root)
    if (isNode(node) && !outline.aliased.has(node) && !outline.aliased.has(node[addition.key])) {
      additions.set(operation, { ...addition, node })
    }
  }
  const shared = [...wanted.keys()].filter((operation) => !additions.has(operation))
  if (shared.length > 0) {
    notify(
      io,
      `Left out ${listOperations(shared)}, which a $ref or alias stands for. Bundle the spec first.`,
    )
  }
  const text = insertSamples(path, content.text, outline, [...additions.values()])
  if (text === undefined) {
    throw new UsageError(
      `The layout of ${name} leaves no safe place for the samples. Print an overlay instead, without --out.`,
    )
  }
  const target = resolve(io.cwd, out)
  try {
    saveFile(target, encodeText({ ...content, text }))
  } catch (error) {
    throw new FileError('write', out, error)
  }
  if (dirname(target) !== dirname(path) && /\$ref["']?\s*:\s*["']?(?!\w+:)[\w.]/.test(text)) {
    notify(io, `${out} refers to other files by paths that count from ${name}.`)
  }
  return additions
}

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  const project = readProject(args, io)
  const [api, second] = project.settings.apis.filter(isSpecApi)
  if (!api || second) throw new UsageError('Name one spec with --openapi FILE.')
  const out = args.value('out')
  if (out !== undefined && isJsonFile(out) !== isJsonFile(api.name)) {
    const [format, extension] = isJsonFile(api.name) ? ['JSON', '.json'] : ['YAML', '.yaml']
    throw new UsageError(
      `The spec stays ${format}, so --out needs a name that ends in ${extension}.`,
    )
  }
  const inputs = await streamInputs(args.positionals, args.value('stdin-filename'), io)
  const examples = new BestExamples(api)
  const usage = new Usage([api])
  const skipped = new SkippedFences(project.settings.languages)
  const failures = forEachInput(inputs, io, (input) => {
    const [{ text }, dialect] = [readInput(input, io), dialectOf(input.path)]
    const settings = project.settingsFor(input.path)
    if (!mayHoldCurl(text) || !settings.apis.includes(api)) return
    const page = readPage(text, dialect)
    examples.add(page, settings)
    skipped.add(page)
    if (examples.byOperation.size === 0) usage.add(requestsOn(page, settings), settings)
  })
  // Half of the pages would give other samples.
  if (failures.length > 0) return exitCodeFor({ failed: false, failures })
  const advice = skipped.advice()
  if (advice) notify(io, advice)
  if (examples.byOperation.size === 0) {
    const [reason = ''] = usage.notices((path) => relative(io.cwd, path)).slice(-1)
    notify(io, `No example can be a sample. ${reason}`.trim())
    return 2
  }
  let additions = findAdditions(examples, api, io)
  if (out === undefined) io.stdout.write(`${toYaml(overlayOf(additions))}\n`)
  else additions = writeSpec(api, out, additions, io)
  const samples = [...additions.values()].flatMap(({ samples }) => samples)
  const all = count(api.spec.operations.length, 'operation')
  notify(io, `Made ${count(samples.length, 'sample')} for ${additions.size} of ${all}.`)
  return 0
}

export const command: Command = {
  operands: '[paths | -]',
  details:
    'Paths are as for check. It prints an OpenAPI Overlay. Samples that the spec has already stay as they are.',
  flags: {
    out: { value: 'FILE', description: 'Write the spec with the samples, in place of the overlay' },
    ...pageFlags,
    ...optionFlags,
  },
  examples: [
    'samples docs --openapi openapi.yaml > samples.overlay.yaml',
    'samples docs --openapi openapi.yaml --out public/openapi.yaml',
  ],
  run,
}
