import { Command } from 'commander';
import type { DeviceClient } from '../../lab/index.js';
import type { AbilityName, FormStatus } from '../../protocol/index.js';
import { labOf, oneDevice, parseAbility } from '../arguments.js';
import { note, print, printJson } from '../output.js';

interface Options {
  device: string;
  json?: boolean;
  name?: string;
  dimension?: string;
  temporary?: boolean;
}

const STATES = ['unknown', 'default', 'ready'];

const deviceOf = (command: Command): Promise<DeviceClient> =>
  labOf(command).device(command.opts<Options>().device);
const subcommand = (name: string, description: string): Command =>
  new Command(name).description(description).addOption(oneDevice());

const forKind = (name: string, description: string): Command =>
  subcommand(name, description)
    .argument('<ability>', "the provider's BUNDLE/ABILITY", parseAbility)
    .option('--name <form>', 'which of its forms (default: the default one)');

const cardText = ({ id, bundle, name, dimension, temporary, data, actions }: FormStatus): string =>
  [
    `${id}  ${bundle}  ${name}  ${dimension}${temporary ? '  temporary' : ''}`,
    ...Object.entries(data).map(
      ([key, value]) => `  ${JSON.stringify(key).slice(1, -1)}: ${JSON.stringify(value)}`,
    ),
    ...(actions.length > 0 ? [`  (actions: ${actions.join(', ')})`] : []),
  ].join('\n');

function noteProblem({ id, problem }: FormStatus): void {
  if (problem !== undefined) note(`Card ${id} is not drawn: ${problem}`);
}

const add = forKind('add', 'add a card, and print its id and data')
  .option('--dimension <size>', 'such as 2*4')
  .option('--temporary', 'until the device stops, or "form keep"')
  .option('--json', 'print one JSON object')
  .action(async (ability: AbilityName, { name, dimension, temporary, json }: Options, command: Command) => {
    const card = await (
      await deviceOf(command)
    ).command('addForm', { ...ability, name, dimension, temporary });
    if (json) printJson(card, 2);
    else print(cardText(card));
    noteProblem(card);
  });

const show = subcommand('show', "print a card's current data, or every card's")
  .alias('list')
  .argument('[id]', 'the card')
  .option('--json', 'print JSON')
  .action(async (id: string | undefined, { json }: Options, command: Command) => {
    const device = await deviceOf(command);
    const cards =
      id === undefined
        ? ((await device.command('status', {})).forms ?? [])
        : [await device.command('showForm', { id })];
    if (json) printJson(id === undefined ? cards : cards[0], 2);
    else if (cards.length === 0) note(`${device.name} has no cards. Add one with: softbus form add`);
    else print(cards.map(cardText).join('\n'));
    cards.forEach(noteProblem);
  });

const event = subcommand('event', "tap one of a card's actions, or send its provider any message")
  .argument('<id>', 'the card')
  .argument('<message>', "an action's name, or a text")
  .action(async (id: string, message: string, _options: Options, command: Command) => {
    await (await deviceOf(command)).command('sendFormEvent', { id, message });
    print(`Sent the event to card ${id}.`);
  });

const state = forKind('state', 'ask a provider whether its card is ready').action(
  async (ability: AbilityName, { name }: Options, command: Command) => {
    const answer = await (await deviceOf(command)).command('formState', { ...ability, name });
    print(STATES[answer.state + 1] ?? String(answer.state));
  },
);

const onCard = (name: 'refresh' | 'keep' | 'remove', description: string, outcome: string): Command =>
  subcommand(name, description)
    .argument('<id>', 'the card')
    .action(async (id: string, _options: Options, command: Command) => {
      await (await deviceOf(command)).command(`${name}Form`, { id });
      print(`Card ${id} ${outcome}.`);
    });

export const form = new Command('form')
  .description('be the host of cards')
  .addCommand(add)
  .addCommand(show)
  .addCommand(event)
  .addCommand(onCard('refresh', 'refresh a card now, as its schedule would', 'was asked to refresh'))
  .addCommand(onCard('keep', 'make a temporary card a normal one', 'is kept'))
  .addCommand(onCard('remove', 'remove a card', 'is removed'))
  .addCommand(state);
