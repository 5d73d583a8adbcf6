import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These install packages, and have commands of their own.
    exclude: ['test/{sites,manual,package,adoption}/**'],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    // Generous, because many tests start real programs. No test measures speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
})
