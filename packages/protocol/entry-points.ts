import { createRequire } from 'node:module';

/** The built script that a process or thread of this kind runs. Starting one is no import of its layer. */
export const entryPoint = (kind: 'lab' | 'device' | 'app' | 'ability'): string =>
  createRequire(import.meta.url).resolve(`#process/${kind}`);
