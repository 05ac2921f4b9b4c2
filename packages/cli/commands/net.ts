import { Command, InvalidArgumentError } from 'commander';
import { impair } from '../../lab/index.js';
import { LIMITS, NO_FAULT, type LinkFault } from '../../protocol/index.js';
import { labOf } from '../arguments.js';
import { note, print } from '../output.js';

async function change(
  command: Command,
  names: (string | undefined)[],
  fault: Partial<LinkFault>,
  outcome: string,
): Promise<void> {
  const links = await impair(labOf(command), names, fault);
  for (const [a, b] of links) print(`The link between ${a} and ${b} is ${outcome}.`);
  if (links.length === 0) note('There is no link to change.');
}

function parseDelay(text: string): number {
  const milliseconds = Number(/^(\d+)(?:ms)?$/.exec(text)?.[1]);
  if (milliseconds <= LIMITS.delayMs) return milliseconds;
  throw new InvalidArgumentError(`Give a whole number of milliseconds, from 0 to ${LIMITS.delayMs}.`);
}

const cut = new Command('cut')
  .description('let nothing through, as when a cable is pulled')
  .argument('<a>', 'a device')
  .argument('[b]', 'another (default: all others)')
  .action((a: string, b: string | undefined) => change(cut, [a, b], { cut: true }, 'cut'));

const heal = new Command('heal')
  .description('remove a cut and a delay')
  .argument('[a]', 'a device (default: all)')
  .argument('[b]', 'another (default: all others)')
  .action((a?: string, b?: string) => change(heal, [a, b], NO_FAULT, 'healed'));

const delay = new Command('delay')
  .description('make everything arrive late, in each direction')
  .argument('<a>', 'a device')
  .argument('<b>', 'another')
  .argument('<ms>', 'milliseconds', parseDelay)
  .action((a: string, b: string, delayMs: number) =>
    change(delay, [a, b], { delayMs }, `delayed by ${delayMs} ms each way`),
  );

export const net = new Command('net')
  .description('cause faults on the links between devices')
  .addCommand(cut)
  .addCommand(heal)
  .addCommand(delay);
