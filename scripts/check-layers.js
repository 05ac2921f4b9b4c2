import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { forbiddenImports } from './layers.js';
import { root } from './setup.js';

const problems = readdirSync(join(root, 'packages'), { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => `packages/${file.replaceAll('\\', '/')}`)
  .flatMap((file) => forbiddenImports(file, readFileSync(join(root, file), 'utf8')));

for (const problem of problems) console.error(problem);
process.exitCode = problems.length === 0 ? 0 : 1;
