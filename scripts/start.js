import { setUp } from './setup.js';

await setUp();
await import('../dist/demo.js');
