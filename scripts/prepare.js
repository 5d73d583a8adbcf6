// Builds dist when npm installs, packs or clones the package.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

// `npm install --global GIT-URL`, which pre-commit runs, hands --global on to the install that
// should fetch the clone's build tools. They are then missing.
if (!existsSync('node_modules/esbuild')) {
  const flags = '--global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund'
  execSync(`npm ci ${flags}`, { stdio: 'inherit' })
}
execSync('npm run build', { stdio: 'inherit' })
