import { Command } from 'commander';
import type { Lab } from '../../lab/index.js';
import {
  collect,
  labOf,
  languageOption,
  parsePort,
  screenOption,
  standInOption,
  type Pairs,
} from '../arguments.js';
import { startDetached } from '../detached/start-detached.js';
import { startLabAndConsole, type UpOptions } from '../home-console.js';
import { interruptibly } from '../interruption.js';
import { note, print, printRecord, warn } from '../output.js';
import { statusText } from '../status-text.js';

export const up = new Command('up')
  .description('start a lab, a process for each device')
  .argument('[names...]', 'the devices (default: those of the last lab, else phone tv watch)')
  .option('--file <file>', 'read devices and their apps from a lab file')
  .option('--install <project>', 'install this project on every device; may be repeated', collect)
  .addOption(standInOption())
  .option('--grant', 'grant every app the permissions that it declares, and let it notify')
  .option('--unpaired', 'let devices trust each other only once they have paired by PIN')
  .addOption(languageOption("every device's", 'the one it had, else en-US'))
  .addOption(screenOption("every device's"))
  .option('--console-port <port>', 'serve the console on this port (default: any free one)', parsePort)
  .option('--detach', 'return once the lab is ready, and leave it running')
  .action(
    async (
      devices: string[],
      { detach, standIn, ...rest }: UpOptions & { detach?: boolean; standIn?: Pairs },
      command: Command,
    ) => {
      const lab = labOf(command);
      const options = { ...rest, devices, standIns: standIn };
      if (!detach) {
        await interruptibly((stopping) => runInForeground(lab, options, stopping));
        return;
      }
      await startDetached({ home: lab.home.path, options });
      print(statusText(await lab.status()));
      note('The lab is ready. Stop it with: softbus down');
    },
  );

async function runInForeground(lab: Lab, options: UpOptions, stopping: AbortController): Promise<void> {
  const { signal } = stopping;
  const running = await startLabAndConsole(lab, { ...options, signal, warn });
  try {
    const since = new Date().toISOString();
    print(statusText(await lab.status()));
    note('The lab is ready. Its logs follow; Ctrl-C stops it.');
    void running.ended.then((wasAsked) => {
      if (!wasAsked && !signal.aborted) process.exitCode = 1;
      stopping.abort();
    });
    for await (const record of lab.logs({ follow: signal })) if (record.time >= since) printRecord(record);
  } finally {
    await running.stop();
  }
}
