import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const COMPOSE = 'test/system/compose.test.ts';
const LONG = 'test/long/**/*.test.ts';
// A module can be replaced only in a worker that no other file uses.
const MOCKED = 'packages/**/*.mocked.test.ts';
const SLOW = { testTimeout: 90_000, hookTimeout: 90_000 };

// Node reads extra authorities at every start, which doubles its cost, and no lab has a use for them.
// A worker runs many files, so that the lab layer and the compiler load once.
const WITH_LABS = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  isolate: false,
  env: { NODE_EXTRA_CA_CERTS: '' },
};

const project = (name, include, options) => ({
  test: {
    name,
    include,
    setupFiles: ['test/support/each-file.ts'],
    // The bundles run as they ship.
    server: { deps: { external: [/\/dist\/library\.js$/] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    // End-to-end tests often wait, so there are more workers than cores.
    maxWorkers: Math.min(availableParallelism() + 2, 8),
    projects: [
      project('unit', ['packages/**/*.test.ts', 'test/{repo,ui}/*.test.ts'], {
        exclude: [MOCKED],
        testTimeout: 30_000,
        isolate: false,
      }),
      project('mocked', [MOCKED], { testTimeout: 30_000 }),
      project('e2e', ['test/e2e/**/*.test.ts'], WITH_LABS),
      project('long', [LONG], WITH_LABS),
      project('soak', [LONG, 'test/e2e/data/convergence.test.ts', 'test/e2e/rpc/route-order.test.ts'], {
        ...WITH_LABS,
        env: { ...WITH_LABS.env, SOFTBUS_SOAK: '1' },
      }),
      project('posix', ['test/posix/**/*.test.ts'], WITH_LABS),
      project('browser', ['test/browser/*.test.ts'], { testTimeout: 120_000 }),
      project('system', ['test/system/*.test.ts'], { exclude: [COMPOSE], ...SLOW }),
      project('compose', [COMPOSE], SLOW),
    ],
  },
});
