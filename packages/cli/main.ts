#!/usr/bin/env node
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { entryPoint, isDiskFull, toFailure, withPath } from '../protocol/index.js';

const QUICK_COMMANDS = ['status', 'logs', 'start', 'stop', 'back', 'home', 'grant', 'revoke', 'ui'];

process.stdout.on('error', (error) => {
  // A reader such as `head` has seen enough, or the terminal is gone.
  if (!isDiskFull(error)) process.exit();
  process.stderr.write(`softbus: ${toFailure(withPath(error, 'the output')).message}\n`, () =>
    process.exit(1),
  );
});
process.stderr.on('error', () => undefined);

const name = process.argv[process.argv[2] === '--home' ? 4 : 2] ?? '';
if (QUICK_COMMANDS.includes(name)) createRequire(import.meta.url)(entryPoint('quick-commands'));
else if (name === 'up') createRequire(import.meta.url)(entryPoint('up-command'));
else await import(pathToFileURL(entryPoint('all-commands')).href);
