import { Document } from './document.js'
import { type Inputs, readInputs } from './inputs.js'
import type { Node } from './node.js'
import { once } from './once.js'
import { type Operation, readOperations } from './operation.js'
import type { LoadFile } from './references.js'
import { Routes } from './routes.js'
import { Servers } from './servers.js'
import { Shapes } from './shapes.js'

/** A document, indexed for checking. What an operation takes is read when an example needs it. */
export class Spec {
  readonly document: Document
  readonly operations: readonly Operation[]
  readonly routes: Routes
  readonly servers: Servers
  readonly shapes: Shapes
  readonly inputsOf: (operation: Operation) => Inputs = once((operation) =>
    readInputs(operation, this.document, this.shapes),
  )

  constructor(root: Node, name: string, load: LoadFile | undefined) {
    this.document = new Document(root, name, load)
    this.operations = readOperations(this.document)
    this.routes = new Routes(this.operations)
    this.shapes = new Shapes(this.document)
    this.servers = new Servers(this.document, this.operations)
  }
}
