import { convertAll } from '../../core.js'
import { fails } from '../../page/problem.js'
import { resolveOptions } from '../../pipeline/built-in.js'
import { type Arguments, UsageError } from '../arguments.js'
import type { Command } from '../command.js'
import { readCommandInput, reportOnCommand } from '../command-input.js'
import { fenced } from '../formats/markdown.js'
import { type ExitCode, exitCodes, type Io } from '../io.js'
import { optionFlags, readOptions } from '../option-flags.js'
import { notify } from '../terminal.js'

async function run(args: Arguments, io: Io): Promise<ExitCode> {
  if (args.has('target') && args.has('targets')) {
    throw new UsageError('Give either --target or --targets.')
  }
  const configured = readOptions(args, io)
  const wantsFence = args.has('paste') && !args.has('target') && !args.has('targets')
  const options = wantsFence ? { ...configured, targets: ['curl'] } : configured
  const { targets, failOn, languages } = resolveOptions(options)
  let input = await readCommandInput(args, io)
  if (args.has('paste')) {
    const { cleanPaste } = await import('../paste/clean.js')
    input = { ...input, source: cleanPaste(input.source) }
  }

  const { tabs, diagnostics } = convertAll(input.source, options)
  reportOnCommand(input, diagnostics, io)
  if (tabs.length === 0) {
    if (diagnostics.length === 0) notify(io, 'No code: the target cannot send this request.')
    return exitCodes.findings
  }
  const outputs = tabs.map(({ label, lang, code }) => {
    const program = code.replace(/\n$/, '')
    if (wantsFence) {
      return fenced({
        lang: languages.includes('curl') ? 'curl' : (languages[0] ?? lang),
        code: program,
      })
    }
    return targets.length === 1 ? program : `## ${label}\n\n${fenced({ lang, code: program })}`
  })
  io.stdout.write(`${outputs.join('\n\n')}\n`)
  const failed = diagnostics.some((diagnostic) => fails(diagnostic, failOn))
  return failed ? exitCodes.findings : exitCodes.fine
}

export const command: Command = {
  operands: '[COMMAND | - | -- CURL ARGUMENTS]',
  details: 'With one target, it prints bare code. With several, it prints Markdown.',
  flags: {
    target: {
      short: 't',
      value: 'ID',
      description: 'An id or a module (default: all configured ones)',
    },
    paste: { description: `Clean up a browser's "Copy as cURL", and print it as a fence` },
    ...optionFlags,
  },
  examples: [
    `convert --target python "curl https://api.example.com/pets -d name=Rex"`,
    'convert --target go -- -X DELETE https://api.example.com/pets/7',
    'convert --target fetch - < request.sh',
    'convert --paste < copied.txt',
  ],
  run,
}
