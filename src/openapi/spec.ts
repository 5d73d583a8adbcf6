import { Document, type LoadFile, listOf, type Node } from './document.js'
import { type Inputs, type Operation, readInputs, readOperations } from './operation.js'
import { Routes } from './routes.js'
import { type Base, readServers } from './servers.js'
import { Shapes } from './shape.js'

/** A document, indexed for checking. What an operation takes is read when an example needs it. */
export class Spec {
  readonly document: Document
  readonly operations: readonly Operation[]
  readonly routes: Routes
  readonly servers: readonly Base[]
  readonly shapes: Shapes
  private readonly inputs = new Map<Operation, Inputs>()

  constructor(root: Node, name: string, load: LoadFile | undefined) {
    this.document = new Document(root, name, load)
    this.operations = readOperations(this.document)
    this.routes = new Routes(this.operations)
    this.shapes = new Shapes(this.document)
    this.servers = readServers(
      this.document,
      this.operations.flatMap(({ node, pathItem }) => listOf(node.servers ?? pathItem.servers)),
    )
  }

  inputsOf(operation: Operation): Inputs {
    const inputs = this.inputs.get(operation) ?? readInputs(operation, this.document)
    this.inputs.set(operation, inputs)
    return inputs
  }
}
