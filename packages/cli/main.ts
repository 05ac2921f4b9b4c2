#!/usr/bin/env node
import { runCommandLine } from './index.js';

// A reader such as `head` has seen enough, or the terminal is gone.
process.stdout.on('error', () => process.exit());
process.stderr.on('error', () => undefined);

await runCommandLine(process.argv.slice(2));
