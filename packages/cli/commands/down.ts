import { Command } from 'commander';
import { labOf } from '../arguments.js';
import { print } from '../output.js';

export const down = new Command('down')
  .description('stop the lab; identities, apps, grants and logs stay')
  .action(async (_options: unknown, command: Command) => {
    const lab = labOf(command);
    print((await lab.down()) ? 'The lab is down.' : `No lab was up in ${lab.home.path}.`);
  });
