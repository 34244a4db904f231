import { defineConfig } from 'vitest/config'
import { kernels } from './bin/kernels-plugin.js'

const SLOW = ['test/end-to-end/**/*.test.ts', 'test/**/*.slow.test.ts']

export default defineConfig({
  plugins: [kernels()],
  test: {
    // Many tests wait on child processes, so two cores keep three files going.
    maxWorkers: 3,
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: SLOW } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
})
