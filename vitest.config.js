import { defineConfig } from 'vitest/config'

/** These install packages or build sites, and have a config and a command each. */
const APART = ['test/{sites,manual,package,adoption}/**']

/** `npm run test:slow`: they start many programs, a browser or a build, or search for failures. */
const SLOW = [
  'test/wire/**/*.test.ts',
  'test/windows/write.test.ts',
  'test/targets/{style,curl-style}.test.ts',
  'test/generators/*.test.ts',
  'test/cli/no-loss.test.ts',
  'test/rules/{fuzz,mutation,safe-fixes}.test.ts',
  'test/client/{run-time,stand-alone}.test.ts',
  'test/playground/walk.test.ts',
  'test/openapi/redoc.test.ts',
  'test/run/{faults,real-servers}.test.ts',
]

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    // Generous, because many tests start real programs. No test measures speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: [...APART, ...SLOW],
          // Loading the source anew for each file would take longer than the tests do.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
})
