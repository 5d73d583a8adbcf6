export interface CatalogTarget {
  readonly id: string
  readonly label: string
  /** Whether it is the curl command itself, written for some shell. */
  readonly isShell: boolean
  readonly isDefault: boolean
}

/** What the playground needs to know of the registries. The page carries it as JSON. */
export interface Catalog {
  readonly targets: readonly CatalogTarget[]
  /** Why each rule exists, by its id. */
  readonly reasons: Readonly<Record<string, string>>
}
