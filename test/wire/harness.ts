import { mkdtempSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { RequestCase } from '../support/cases.js'
import { newestCurl } from '../support/curls.js'
import { lacks } from '../support/runtimes.js'
import { Refusal } from './command/origin.js'
import type { Difference } from './compare/difference.js'
import { compareRuns, type Run } from './compare/run.js'
import { type Converter, declineReason, type Style, styles } from './converter.js'
import { curlRunner } from './runners/curl.js'
import type { Runner } from './runners/support/runner.js'
import { removeFolder, temporaryFolder } from './scratch.js'
import { Subject } from './subject.js'
import { dependsOnVersion, forSystemCurl, systemCurlRunner } from './system-curl.js'

export interface Plan {
  readonly convert: Converter
  readonly runners: readonly Runner[]
  /** Default: both. */
  readonly styles?: readonly Style[]
}

export interface TabResult {
  readonly id: string
  /** As it was converted, aimed at the recorder. */
  readonly source: string
  readonly target: string
  readonly style: Style
  readonly verdict: 'same' | 'differs' | 'declined'
  readonly code?: string
  readonly differences: readonly Difference[]
  /** Why the tab is declined. */
  readonly reason?: string
}

export interface Report {
  readonly tabs: TabResult[]
  /** Commands with nothing to compare: the harness refused them, or curl sent no request. */
  readonly unsent: { id: string; source: string; reason: string; exitCode?: number }[]
}

/** The programs to run for each subject, one after another. */
type Programs = ReadonlyMap<Subject, readonly string[]>

/** Keeps the number of listening sockets below the usual limit of 1,024 open files. */
const commandsAtOnce = 300

async function runAll(runner: Runner, programs: Programs, root: string) {
  const runs = new Map<Subject, Run[]>()
  let total = 0
  const queue = [...programs].map(([subject, codes]) => ({
    subject,
    indexes: codes.map(() => total++),
  }))
  if (total === 0) return runs
  const batch = await runner.load([...programs.values()].flat(), mkdtempSync(join(root, 'build-')))
  const work = async (): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) {
      const observed: Run[] = []
      for (const index of job.indexes) observed.push(await job.subject.observe(batch, index))
      runs.set(job.subject, observed)
    }
  }
  try {
    await Promise.all(Array.from({ length: Math.min(availableParallelism(), 8) }, work))
  } finally {
    batch.close?.()
  }
  return runs
}

/** A tab with code counts as the same here, until running it says otherwise. */
function convertTab(subject: Subject, target: string, style: Style, plan: Plan): TabResult {
  const { source } = subject.command
  const tab = { id: subject.id, source, target, style, differences: [] }
  const broken = (detail: string): TabResult => ({
    ...tab,
    verdict: 'differs',
    differences: [{ part: 'conversion', detail }],
  })
  try {
    const conversion =
      target === systemCurlRunner.target
        ? forSystemCurl(source)
        : plan.convert(source, { target, style })
    if (conversion.code !== undefined) return { ...tab, verdict: 'same', code: conversion.code }
    const reason = declineReason(conversion)
    return reason ? { ...tab, verdict: 'declined', reason } : broken('No code, and no reason.')
  } catch (error) {
    return broken(error instanceof Error ? String(error.stack) : String(error))
  }
}

async function checkTarget(
  runner: Runner,
  references: ReadonlyMap<Subject, Run>,
  plan: Plan,
  root: string,
): Promise<TabResult[]> {
  const converted = [...references].map(([subject, reference]) => {
    const tabs = (plan.styles ?? styles).map((it) => convertTab(subject, runner.target, it, plan))
    // Styles that give the same program share one run.
    const codes = [...new Set(tabs.flatMap(({ code }) => code ?? []))]
    return { subject, reference, tabs, codes }
  })
  const runs = await runAll(runner, new Map(converted.map((it) => [it.subject, it.codes])), root)
  return converted.flatMap(({ subject, reference, tabs, codes }) =>
    tabs.map((tab): TabResult => {
      if (tab.code === undefined) return tab
      const run = runs.get(subject)?.[codes.indexOf(tab.code)]
      if (!run) throw new Error(`The ${tab.target} tab of ${tab.id} was not run.`)
      const differences = compareRuns(reference, run, subject.command, runner)
      return { ...tab, differences, verdict: differences.length > 0 ? 'differs' : 'same' }
    }),
  )
}

async function checkSome(rows: readonly RequestCase[], plan: Plan, report: Report): Promise<void> {
  const root = temporaryFolder()
  const scripts = new Map<Subject, string[]>()
  try {
    for (const [index, row] of rows.entries()) {
      try {
        const subject = await Subject.open(row, join(root, String(index)))
        scripts.set(subject, [subject.command.script])
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        report.unsent.push({ id: row.id, source: row.source, reason: `Refused: ${error.message}` })
      }
    }
    const curlRuns = await runAll(curlRunner, scripts, root)
    const references = new Map<Subject, Run>()
    for (const subject of scripts.keys()) {
      const [run] = curlRuns.get(subject) ?? []
      const reason = `curl sent nothing: ${run?.stderr.match(/^(?:curl|.*\.sh): .*/m) ?? ''}`
      if (run?.requests.length) references.set(subject, run)
      else
        report.unsent.push({
          id: subject.id,
          source: subject.command.source,
          reason,
          exitCode: run?.exitCode,
        })
    }
    for (const runner of plan.runners) {
      report.tabs.push(...(await checkTarget(runner, references, plan, root)))
    }
  } finally {
    for (const subject of scripts.keys()) subject.close()
    removeFolder(root)
  }
}

/** Runs each command with real curl, then each of its tabs, and compares what they did. */
export async function check(all: readonly RequestCase[], plan: Plan): Promise<Report> {
  // An older curl cannot judge the commands that the newest sends differently.
  const rows = lacks(newestCurl) ? all.filter(({ source }) => !dependsOnVersion(source)) : all
  const report: Report = { tabs: [], unsent: [] }
  for (let start = 0; start < rows.length; start += commandsAtOnce) {
    await checkSome(rows.slice(start, start + commandsAtOnce), plan, report)
  }
  return report
}
