import { Command } from 'commander';
import { checkProject } from '../../toolchain/index.js';
import { standInOption, type Pairs } from '../arguments.js';
import { print } from '../output.js';

export const check = new Command('check')
  .description('compile a project and list what it uses that softbus lacks')
  .argument('<project>', 'a DevEco Studio project or module folder')
  .addOption(standInOption())
  .action(async (project: string, { standIn }: { standIn?: Pairs }) => {
    const { bundleName, findings, undrawn } = await checkProject(project, { standIns: standIn });
    for (const finding of findings) print(finding);
    for (const file of undrawn)
      print(`${file}: softbus does not draw this, so nothing that its UI would trigger happens.`);
    const isClean = findings.length + undrawn.length === 0;
    print(
      `${bundleName} compiles and can be installed${isClean ? ', and nothing that softbus lacks was found in it' : ''}.`,
    );
  });
