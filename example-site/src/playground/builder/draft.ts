import { readFirstCommand, type TypedOption } from './command.js'
import { MEANT_FOR_THE_SHELL, sealForm, unsealForm } from './dollars.js'
import type { Form } from './form.js'
import { rewrite } from './rewrite.js'
import { readAddress, settleUrl, writeAddress } from './sections/address.js'
import { readAuth, writeAuth } from './sections/auth.js'
import { readBody, writeBody } from './sections/body.js'
import { isContentType, readHeaders, writeHeaders } from './sections/headers.js'
import { readMethod, writeMethod } from './sections/method.js'
import type { Reading, Writer } from './sections/section.js'
import { readSwitches, readValues, writeSwitches, writeValues } from './sections/settings.js'

/** A command, opened in the builder. */
export interface Draft {
  readonly form: Form
  /** The options that the form has no field for, as they are typed. */
  readonly kept: readonly string[]
  readonly hasMoreRequests: boolean
  /** The command with the edits that lead from `form` to `edited`, and no other change. */
  write(edited: Form): string
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** Undefined when there is no command, or when no field can hold its URL. */
export function openDraft(source: string): Draft | undefined {
  const command = readFirstCommand(source)
  if (!command || command.options.find(({ name }) => name === 'url')?.fitsForm === false) {
    return undefined
  }

  let rest = command.options
  const sections: { typed: readonly TypedOption[]; write: Writer }[] = []
  function take<Key extends keyof Form>(reading: Reading<Key>, write: Writer): Pick<Form, Key> {
    const typed = new Set(reading.typed)
    sections.push({ typed: rest.filter((option) => typed.has(option)), write })
    rest = rest.filter((option) => !typed.has(option))
    return reading.fields
  }

  const address = take(readAddress(rest), writeAddress)
  const { auth } = take(readAuth(rest), writeAuth)
  const { headers } = take(readHeaders(rest), writeHeaders)
  const { body } = take(readBody(rest, headers.find(isContentType)?.value ?? ''), writeBody)
  const method = take(readMethod(rest, body), writeMethod)
  const { switches } = take(readSwitches(rest), writeSwitches)
  const { values } = take(readValues(rest), writeValues)
  const { dollars } = command
  const read: Form = {
    ...address,
    ...method,
    auth,
    headers,
    body,
    switches,
    values,
    dollars,
    drafts: {},
  }
  const form = unsealForm(read, dollars)
  const sealed = sealForm(form)

  /** A `$NAME` that stood in single quotes stays there, so that its warning stays too. */
  const isEscaped = (token: string, edited: Form): boolean =>
    edited.dollars[token] === false &&
    MEANT_FOR_THE_SHELL.test(token) &&
    (dollars[token] !== false || source.includes(`\\${token}`))

  return {
    form,
    kept: rest.map(({ spelling }) => spelling),
    hasMoreRequests: command.hasMoreRequests,
    write(edited) {
      const wanted = sealForm(settleUrl(edited))
      const changes = sections
        .filter(({ typed, write }) => !isSame(write(wanted, typed), write(sealed, typed)))
        .map(({ typed, write }) => ({ typed, wanted: write(wanted, typed) }))
      const escaped = Object.keys(edited.dollars).filter((token) => isEscaped(token, edited))
      return rewrite(command, changes, escaped)
    },
  }
}
