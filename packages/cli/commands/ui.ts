import { Command } from 'commander';
import { Ui } from '../../lab/index.js';
import type { UiElement } from '../../protocol/index.js';
import { labOf, oneDevice } from '../arguments.js';
import { note, print, printJson } from '../output.js';

const PATIENCE_MS = 5000;

const uiOf = async (command: Command): Promise<Ui> =>
  new Ui(await labOf(command).device(command.opts<{ device: string }>().device), PATIENCE_MS);

function describe({ type, key, text, placeholder, isEnabled, isChecked, drawn, value }: UiElement): string {
  const marks = [
    key && `#${key}`,
    text && JSON.stringify(text),
    placeholder && `(${JSON.stringify(placeholder)})`,
    value?.toString(),
    isChecked !== undefined && (isChecked ? 'checked' : 'unchecked'),
    drawn && [`${drawn.marks} marks`, ...drawn.texts.map((each) => JSON.stringify(each))].join(' '),
    !isEnabled && 'disabled',
  ];
  return [type, ...marks.filter(Boolean)].join(' ');
}

const dump = new Command('dump')
  .description('print what is on the screen')
  .addOption(oneDevice())
  .option('--json', 'print a JSON list')
  .action(async ({ json }: { json?: boolean }, command: Command) => {
    const elements = await (await uiOf(command)).dump();
    if (json) printJson(elements, 2);
    else if (elements.length === 0)
      note('Nothing is drawn: no app has an icon, or the ability in front has no ArkUI page.');
    else print(elements.map((element) => '  '.repeat(element.depth) + describe(element)).join('\n'));
  });

const click = new Command('click')
  .description('click what has this text or id')
  .argument('<text>', 'a text, an id or a type')
  .addOption(oneDevice())
  .action(async (target: string, _options: object, command: Command) => {
    print(`Clicked ${describe(await (await uiOf(command)).click(target))}.`);
  });

const type = new Command('type')
  .description("replace a field's text, or set a slider")
  .argument('<target>', "the field's id, placeholder, text or type")
  .argument('<text>', 'what to type')
  .addOption(oneDevice())
  .action(async (target: string, text: string, _options: object, command: Command) => {
    print(`Typed into ${describe(await (await uiOf(command)).type(target, text))}.`);
  });

export const ui = new Command('ui')
  .description("read and drive a device's screen")
  .addCommand(dump)
  .addCommand(click)
  .addCommand(type);
