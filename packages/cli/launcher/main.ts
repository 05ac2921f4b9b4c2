// Built under the name of each process that it starts.
import { basename, dirname, join } from 'node:path';
import { runBundle } from './run-bundle.js';

runBundle(join(dirname(import.meta.url), 'bundles', basename(import.meta.url)));
