import { Command } from 'commander';
import { compileIdl } from '../../toolchain/index.js';
import { note, print } from '../output.js';

export const idl = new Command('idl')
  .description('write a TypeScript interface, proxy and stub from OpenHarmony IDL')
  .argument('<files...>', '.idl files, each with one interface')
  .requiredOption('--out <dir>', 'where to write them')
  .action((files: string[], { out }: { out: string }) => {
    const { written, missing } = compileIdl(files, out);
    written.forEach(print);
    missing.forEach(note);
  });
