import { writeFileSync } from 'node:fs';
import { Argument, Command } from 'commander';
import { chart } from './chart.js';
import { describeMachine } from './machine.js';
import { report, targetsOf } from './report.js';
import { SECTIONS } from './sections.js';

const FULL = { rounds: 5, milliseconds: 1500, warmUpMs: 3000, millions: 5 };
const QUICK = { rounds: 1, milliseconds: 200, warmUpMs: 200, millions: 2 };

const program = new Command('npm run bench --')
  .addArgument(new Argument('[sections...]', 'the default is all').choices(Object.keys(SECTIONS)))
  .option('--json', 'print every sample, and the targets, as JSON')
  .option('--chart <file>', 'draw the comparison with the peers, as SVG')
  .option('--quick', 'one short round, to see that it runs')
  .parse();
const options = program.opts();
const sections = program.args.length > 0 ? program.args : Object.keys(SECTIONS);
if (options.chart && !sections.includes('peers')) program.error('error: --chart needs the section "peers"');
if (process.platform !== 'linux') program.error('error: the benchmark reads /proc, and so needs Linux');
process.on('SIGINT', () => process.exit(130));

const samples = {};
const record = (name, value) => (samples[name] ??= []).push(value);
for (const name of sections) {
  console.error(`Measuring: ${name}`);
  await SECTIONS[name]({ ...(options.quick ? QUICK : FULL), record });
}

const machine = describeMachine();
if (options.chart) writeFileSync(options.chart, chart(samples));
console.log(
  options.json
    ? JSON.stringify({ machine, samples, targets: targetsOf(samples) })
    : `${machine}\n\n${report(samples)}`,
);
