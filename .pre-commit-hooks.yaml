- id: remark-curl
  name: Check curl examples
  description: Installs remark-curl, and checks the curl blocks of the staged pages.
  entry: remark-curl check
  language: node
  files: (?i)\.(md|mdx|markdown|mdoc)$
  # With --fix, two processes would overwrite each other's baseline.
  require_serial: true

- id: remark-curl-local
  name: Check curl examples
  description: The same, with the remark-curl that the project has installed.
  entry: npx --no -- remark-curl check
  language: system
  files: (?i)\.(md|mdx|markdown|mdoc)$
  require_serial: true
