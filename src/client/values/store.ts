// Secrets are kept in sessionStorage, and other values in localStorage.
import { type Field, valueName } from '../../values/template.js'
import { SITE_EVENT, siteValues } from './from-site.js'

type Area = 'localStorage' | 'sessionStorage'
type Values = Record<string, string>

const KEY = 'remark-curl-values'
const VERSION = 1
const CHANGE_EVENTS = [SITE_EVENT, 'storage', 'pageshow']

/** Stands in for an area that is blocked, or that a later version has written. */
const unsaved: Partial<Record<Area, Values>> = {}

function stored(area: Area): { version?: unknown; values?: unknown } {
  try {
    return JSON.parse(window[area].getItem(KEY) ?? '') ?? {}
  } catch {
    return {}
  }
}

function textsOf(values: unknown): [string, string][] {
  return Object.entries(values ?? {}).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  )
}

function read(area: Area): Values {
  const { version, values } = stored(area)
  return unsaved[area] ?? Object.fromEntries(version === VERSION ? textsOf(values) : [])
}

function write(area: Area, name: string, value: string): void {
  const { [name]: old = '', ...others } = read(area)
  if (old === value) return
  const values = value === '' ? others : { ...others, [name]: value }
  unsaved[area] = values
  if (Number(stored(area).version) > VERSION) return
  try {
    if (Object.keys(values).length === 0) window[area].removeItem(KEY)
    else window[area].setItem(KEY, JSON.stringify({ version: VERSION, values }))
    delete unsaved[area]
  } catch {
    // The values then last until the next full page load.
  }
}

export function typedValue({ name }: Field): string {
  return read('sessionStorage')[name] ?? read('localStorage')[name] ?? ''
}

export function siteValue({ name }: Field): string {
  const given = Object.entries(siteValues()).findLast(([key]) => valueName(key) === name)
  return String(given?.[1] ?? '')
}

/** A value that one example takes for a secret is one in all. */
export function isSecret(field: Field): boolean {
  return field.isSecret || field.name in read('sessionStorage')
}

export function saveValue(field: Field, value: string): void {
  const isKeptShortly = isSecret(field)
  write('sessionStorage', field.name, isKeptShortly ? value : '')
  write('localStorage', field.name, isKeptShortly ? '' : value)
}

export function announceChange(): void {
  dispatchEvent(new Event(SITE_EVENT))
}

export function onChange(listener: () => void, signal: AbortSignal): void {
  for (const type of CHANGE_EVENTS) addEventListener(type, listener, { signal })
}
