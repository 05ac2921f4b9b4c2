import { Command } from 'commander';
import { labOf, someDevices } from '../arguments.js';
import { interruption } from '../interruption.js';
import { printJson, printRecord } from '../output.js';

export const logs = new Command('logs')
  .description("print the devices' logs, merged by time")
  .addOption(someDevices())
  .option('--follow', 'keep printing new records until Ctrl-C')
  .option('--json', 'print one JSON object a line')
  .action(async (options: { device?: string[]; follow?: boolean; json?: boolean }, command: Command) => {
    const follow = options.follow ? interruption().signal : undefined;
    for await (const record of labOf(command).logs({ devices: options.device, follow })) {
      if (options.json) printJson(record);
      else printRecord(record);
    }
  });
