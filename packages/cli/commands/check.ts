import { Command } from 'commander';
import { tryStart, type StartReport } from '../../lab/index.js';
import { toFailure } from '../../protocol/index.js';
import { checkProject, describeFinding, type Effect, type Finding } from '../../toolchain/index.js';
import { standInOption, type Pairs } from '../arguments.js';
import { interruptibly } from '../interruption.js';
import { note, print, printJson, warn } from '../output.js';

const HEADINGS: [Effect, string][] = [
  ['stops', 'What stops the app, when it gets there:'],
  ['behaviour', 'What may change how it behaves:'],
  ['looks', 'What only changes its looks:'],
];

interface Options {
  start?: true;
  json?: true;
  standIn?: Pairs;
}

export const check = new Command('check')
  .description('compile a project and list what it uses that softbus lacks')
  .argument('<project>', 'a DevEco Studio project or module folder')
  .option('--start', 'also start the app in a throwaway lab, and see whether its first page draws')
  .option('--json', 'print the report as JSON')
  .addOption(standInOption())
  .action((project: string, options: Options) =>
    interruptibly(async ({ signal }) => {
      const { built, findings } = await checkProject(project, { standIns: options.standIn }).catch(
        (error: unknown) => {
          if (options.json && !signal.aborted)
            printJson({ installs: false, error: toFailure(error).message }, 2);
          throw error;
        },
      );
      signal.throwIfAborted();
      const bundle = built.appPackage.manifest.bundleName;
      if (!options.json) printFindings(bundle, findings);
      const start = options.start && (await tryStart(built, { signal, warn }));
      if (options.json) printJson({ installs: true, bundle, findings, start }, 2);
      else if (start) printStart(start, findings);
      else note('It was not run. Add --start to see whether its first page draws.');
      if (start?.outcome === 'failed') process.exitCode = 1;
    }),
  );

function printFindings(bundle: string, findings: Finding[]): void {
  for (const [effect, heading] of HEADINGS) {
    const lines = findings.filter((finding) => finding.effect === effect).map(describeFinding);
    if (lines.length > 0) print([heading, ...lines, ''].join('\n'));
  }
  const isClean = findings.length === 0;
  print(
    `${bundle} compiles and can be installed${isClean ? ', and nothing that softbus lacks was found in it' : ''}.`,
  );
}

function printStart(
  { outcome, ability = '', device, cause, boxes, warnings }: StartReport,
  findings: Finding[],
): void {
  const news = warnings.filter(
    ({ message }) => !findings.some((finding) => message.endsWith(finding.message)),
  );
  if (news.length > 0) print(['', 'While it started:', ...news.map(describeFinding), ''].join('\n'));
  if (outcome === 'no-page') print('It has no ability with a page, so none was started.');
  else if (cause)
    print(`${ability} did not get through its first page on a ${device}:\n${describeFinding(cause)}`);
  else
    print(
      `${ability} drew its first page on a ${device}${boxes.length > 0 ? `, with a box for ${boxes.join(', ')}` : ''}.`,
    );
}
