import { Command } from 'commander';
import { runScript } from '../../lab/index.js';
import type { LogRecord } from '../../protocol/index.js';
import { labOf, oneDevice, paramOption, standInOption, type Pairs } from '../arguments.js';
import { interruptibly } from '../interruption.js';
import { note, print, warn } from '../output.js';

export const run = new Command('run')
  .description('run one file as a foreground app, until it calls terminateSelf')
  .argument('<script>', 'a .ts, .js or .ets file')
  .addOption(oneDevice())
  .addOption(paramOption())
  .addOption(standInOption())
  .action((script: string, options: { device: string; param?: Pairs; standIn?: Pairs }, command: Command) =>
    interruptibly(async ({ signal }) => {
      const device = await labOf(command).device(options.device);
      await runScript(device, script, {
        parameters: options.param,
        standIns: options.standIn,
        signal,
        warn,
        onRecord,
      });
    }),
  );

function onRecord({ source, level, event, message }: LogRecord): void {
  if (event === 'toast') note(`toast: ${message}`);
  else if (source === 'app') print(message);
  else if (level === 'warn') warn(message);
  else if (level === 'error')
    warn(`${message}\nThe script runs on until it calls terminateSelf. Ctrl-C stops it.`);
}
