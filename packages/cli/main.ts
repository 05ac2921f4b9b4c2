#!/usr/bin/env node
import { pathToFileURL } from 'node:url';
import { entryPoint } from '../protocol/index.js';

const QUICK_COMMANDS = ['status', 'logs', 'start', 'stop', 'back', 'home', 'grant', 'revoke', 'ui'];

// A reader such as `head` has seen enough, or the terminal is gone.
process.stdout.on('error', () => process.exit());
process.stderr.on('error', () => undefined);

const name = process.argv[process.argv[2] === '--home' ? 4 : 2] ?? '';
await import(
  pathToFileURL(entryPoint(QUICK_COMMANDS.includes(name) ? 'quick-commands' : 'all-commands')).href
);
