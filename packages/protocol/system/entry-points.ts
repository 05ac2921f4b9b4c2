import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

/** The built script that a process or thread of this kind runs. Starting one is no import of its layer. */
export const entryPoint = (
  kind:
    | 'lab'
    | 'device'
    | 'data'
    | 'app'
    | 'ability'
    | 'catalogue'
    | 'all-commands'
    | 'quick-commands'
    | 'up-command',
): string => createRequire(import.meta.url).resolve(`#process/${kind}`);

/** A file that ships with softbus, by its path from the package's root. */
export const packageFile = (path: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('softbus/package.json')), path);

/** The file of the user's extra certificate authorities, which count for an app's HTTPS. */
export function extraAuthoritiesFile(): string | undefined {
  const file = [process.env.NODE_EXTRA_CA_CERTS, process.env.SOFTBUS_EXTRA_CA_CERTS].find(Boolean);
  return file && resolve(file);
}

/** Node reads extra authorities at each start, which is slow. Under another name, they wait until they are needed. */
export const ownEnvironment = (): NodeJS.ProcessEnv => ({
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  SOFTBUS_EXTRA_CA_CERTS: extraAuthoritiesFile(),
});

/**
 * Keeps a child away from the terminal, so that Ctrl-C reaches only its parent, which stops it in order.
 * On Windows it gets no console, and so no window.
 */
export const IN_BACKGROUND = { detached: true, windowsHide: true } as const;

/** How to fork a process that carries calls. docs/performance.md gives the reason for each setting. */
export const carrierOptions = (
  more: NodeJS.ProcessEnv = {},
): { execArgv: string[]; env: NodeJS.ProcessEnv } => ({
  execArgv: [
    '--single-threaded-gc',
    '--initial-old-space-size=48',
    '--max-semi-space-size=4',
    '--v8-pool-size=1',
    '--no-sparkplug',
  ],
  env: {
    MALLOC_ARENA_MAX: '1',
    MALLOC_TRIM_THRESHOLD_: String(2 ** 26),
    MALLOC_MMAP_THRESHOLD_: String(2 ** 23),
    ...ownEnvironment(),
    ...more,
  },
});

/** A device trusts no public authority. Node would parse all that it ships with, unless it is told to use OpenSSL's. */
export function deviceOptions(more: NodeJS.ProcessEnv): ReturnType<typeof carrierOptions> {
  const { execArgv, env } = carrierOptions({ ...more, SSL_CERT_FILE: undefined });
  const isChosen = /--use-\w+-ca/.test(env.NODE_OPTIONS ?? '');
  return { execArgv: isChosen ? execArgv : [...execArgv, '--use-openssl-ca'], env };
}

/** The descriptor of a pipe from an app's process to its device. Unlike a socket's, its writes block. */
export const SPARE_PIPE = 4;
