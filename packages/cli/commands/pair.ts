import { createInterface, type Interface } from 'node:readline';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  answerPairing,
  pair as pairDevices,
  typePin,
  unpair as unpairDevices,
  type Lab,
} from '../../lab/index.js';
import { PIN_DIGITS } from '../../protocol/index.js';
import { labOf } from '../arguments.js';
import { interruptibly, whenAborted } from '../interruption.js';
import { note, print } from '../output.js';

interface PairOptions {
  accept?: boolean;
  deny?: boolean;
  pin?: string;
}

const isPin = (text: string): boolean => text.length === PIN_DIGITS && /^\d+$/.test(text);

function parsePin(text: string): string {
  if (!isPin(text)) throw new InvalidArgumentError(`A PIN has ${PIN_DIGITS} digits.`);
  return text;
}

export const pair = new Command('pair')
  .description('make two devices trust each other, by PIN')
  .argument('<a>', 'the device that asks')
  .argument('<b>', 'the device that confirms and shows the PIN')
  .addOption(new Option('--accept', "only say yes as B's user, and print the PIN").conflicts(['deny', 'pin']))
  .addOption(new Option('--deny', "only say no as B's user").conflicts('pin'))
  .option('--pin <digits>', "only type this PIN as A's user", parsePin)
  .action(async (a: string, b: string, { accept, deny, pin }: PairOptions, command: Command) => {
    const lab = labOf(command);
    if (accept ?? deny) {
      const shown = await answerPairing(lab, [a, b], accept === true);
      print(shown ?? `${b} refused to pair with ${a}.`);
      if (shown) note(`Type this PIN on ${a}: softbus pair ${a} ${b} --pin ${shown}`);
    } else if (pin === undefined) {
      await interruptibly(({ signal }) => pairInteractively(lab, a, b, signal));
    } else {
      await typePin(lab, [a, b], pin);
      print(`${a} and ${b} are paired.`);
    }
  });

async function pairInteractively(lab: Lab, a: string, b: string, signal: AbortSignal): Promise<void> {
  let input: Interface | undefined;
  let lines: AsyncIterator<string, undefined> | undefined;
  const readPin = async (giveUp: AbortSignal): Promise<string | undefined> => {
    lines ??= (input = createInterface(process.stdin))[Symbol.asyncIterator]();
    for (;;) {
      note(`Type the ${PIN_DIGITS} digits that the other device shows:`);
      const line = await Promise.race([lines.next(), whenAborted(giveUp).then(() => undefined)]);
      const typed = line?.value?.replace(/\s/g, '');
      if (typed === undefined || isPin(typed)) return typed;
    }
  };
  try {
    const isNew = await pairDevices(
      lab,
      [a, b],
      { tell: note, showPin: (pin) => print(`PIN: ${pin}`), readPin },
      signal,
    );
    print(`${a} and ${b} ${isNew ? 'are paired' : 'already trust each other'}.`);
  } finally {
    input?.close();
  }
}

export const unpair = new Command('unpair')
  .description('end the trust between two devices, however it came about')
  .argument('<a>', 'a device')
  .argument('<b>', 'another')
  .action(async (a: string, b: string, _options: object, command: Command) => {
    await unpairDevices(labOf(command), a, b);
    print(`${a} and ${b} are unpaired.`);
  });
