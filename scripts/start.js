import { setUp } from './setup.js';

await setUp();
process.argv.splice(2, 0, 'demo');
await import('../dist/cli.js');
