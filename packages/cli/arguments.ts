import { InvalidArgumentError, Option, type Command } from 'commander';
import { Lab } from '../lab/index.js';

export const labOf = (command: Command): Lab => new Lab(command.optsWithGlobals<{ home?: string }>().home);

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const oneDevice = (): Option =>
  new Option('-d, --device <name>', 'the device')
    .makeOptionMandatory()
    .argParser((name: string, earlier?: string) => {
      if (earlier !== undefined) throw new InvalidArgumentError('This command takes one device.');
      return name;
    });

export const someDevices = (): Option =>
  new Option('-d, --device <name>', 'only this device; may be repeated').argParser(collect);

export interface AbilityName {
  bundle: string;
  ability: string;
}

export function parseAbility(text: string): AbilityName {
  const [, bundle, ability] = /^([^/]+)\/([^/]+)$/.exec(text) ?? [];
  if (bundle === undefined || ability === undefined) {
    throw new InvalidArgumentError('Write BUNDLE/ABILITY, as in org.example.notes/MainAbility.');
  }
  return { bundle, ability };
}

export type Pairs = Record<string, string>;

/** Gathers an option that is given as KEY=VALUE, any number of times. */
export function addPair(text: string, earlier: Pairs = {}): Pairs {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write two parts with "=" between them.');
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}

export const standInOption = (): Option =>
  new Option(
    '--stand-in <name=file>',
    'compile this file in place of a platform module or package; may be repeated',
  ).argParser(addPair);
