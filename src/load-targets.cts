// The core is synchronous, so what it loads on demand has to be CommonJS. A server's bundler can
// follow this plain `require`, whose file the build makes from targets/index.ts.
function loadTargets(): typeof import('./targets/index.js', { with: {
  'resolution-mode': 'import',
}}) {
  return require('./all-targets.cjs')
}

export = loadTargets
