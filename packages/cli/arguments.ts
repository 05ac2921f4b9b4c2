import { InvalidArgumentError, Option, type Command } from 'commander';
import { Lab, languageTagOf, screenSizeOf } from '../lab/index.js';
import { messageOf, splitAbility, splitAddress } from '../protocol/index.js';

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

/** Makes a parser's refusal a matter of usage. */
const asUsage =
  <Value>(parse: (text: string) => Value) =>
  (text: string): Value => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error).replace(/^.* cannot be used here\. /s, ''));
    }
  };

export const parseAbility = asUsage(splitAbility);

export interface AppOrAbility {
  bundle: string;
  ability?: string;
}

export const parseAppOrAbility = (text: string): AppOrAbility =>
  text.includes('/') ? parseAbility(text) : { bundle: text };

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

export type Addresses = ReturnType<typeof splitAddress>[];

export const peerOption = (): Option =>
  new Option(
    '--peer <host:port>',
    'a device that multicast does not reach, or a DNS name for many; may be repeated',
  ).argParser((text: string, earlier?: Addresses) => [...(earlier ?? []), asUsage(splitAddress)(text)]);

export const languageOption = (whose: string, otherwise: string): Option =>
  new Option('--language <tag>', `${whose} language, such as zh-CN (default: ${otherwise})`).argParser(
    asUsage(languageTagOf),
  );

export const screenOption = (whose: string): Option =>
  new Option(
    '--screen <size>',
    `${whose} screen in vp, such as 480x854 (default: the one it had, else its type's)`,
  ).argParser((text: string) => {
    asUsage(screenSizeOf)(text);
    return text;
  });

export const paramOption = (): Option =>
  new Option('--param <key=value>', 'a string for want.parameters; may be repeated').argParser(addPair);

export type Pairs = Record<string, string>;

/** Gathers an option that is given as KEY=VALUE, any number of times. */
function addPair(text: string, earlier: Pairs = {}): Pairs {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write two parts with "=" between them.');
  return { ...earlier, [text.slice(0, equals)]: text.slice(equals + 1) };
}

export const standInOption = (): Option =>
  new Option(
    '--stand-in <name=file>',
    'compile this file in place of a platform module, a package or a global; may be repeated',
  ).argParser(addPair);
