import { Command } from 'commander';
import { labOf } from '../arguments.js';
import { print, printJson } from '../output.js';
import { statusText } from '../status-text.js';

export const status = new Command('status')
  .description('show the devices, their peers and their apps')
  .option('--json', 'print one JSON object')
  .action(async ({ json }: { json?: boolean }, command: Command) => {
    const current = await labOf(command).status();
    if (json) printJson(current, 2);
    else print(statusText(current));
  });
