import { setUp } from './setup.js';

await setUp();
await import('../test/bench/main.js');
