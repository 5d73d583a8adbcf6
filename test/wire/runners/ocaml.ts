import { defineRuntime } from '../../support/runtimes.js'
import { hosted, hostFile } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

export const ocamlRunner: Runner = {
  target: 'ocaml',
  runtime: defineRuntime('OCaml with Cohttp', 'ocamlfind', 'query', 'cohttp-lwt-unix', 'yojson'),
  defaultHeaders: { 'user-agent': /^ocaml-cohttp\// },
  load: hosted('ml', ['ocaml', hostFile('ocaml-host.ml')]),
}
