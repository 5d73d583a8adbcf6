import { existsSync } from 'node:fs'
import { delimiter } from 'node:path'
import { hosted } from './support/interpreted.js'
import { buildJvmHost, withJars } from './support/jvm.js'
import type { Runner } from './support/runner.js'

/** Debian's jars, whose manifests name the jars that they need. */
const libraries = ['clojure', 'clj-http', 'cheshire'].map((name) => `/usr/share/java/${name}.jar`)

export const clojureRunner: Runner = {
  target: 'clojure',
  runtime: {
    name: 'Clojure with clj-http',
    installed: () => libraries.every(existsSync) && withJars('JDK').installed(),
  },
  defaultHeaders: { 'user-agent': /^Apache-HttpClient\//, 'accept-encoding': /^gzip, ?deflate$/ },
  async load(programs, folder) {
    const host = await buildJvmHost('ClojureHost', libraries.join(delimiter), folder)
    return hosted('clj', host)(programs, folder)
  },
}
