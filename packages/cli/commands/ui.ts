import { Argument, Command, Option } from 'commander';
import { boundsOf, Ui, type Where, type Which, type Within } from '../../lab/index.js';
import type { SwipeDirection, UiElement, UiPoint, UiRect } from '../../protocol/index.js';
import { labOf, oneDevice } from '../arguments.js';
import { note, print, printJson } from '../output.js';
import {
  atOption,
  nthOption,
  parseIndex,
  parseNumber,
  parsePoint,
  parsePositive,
  withinOption,
} from './ui-arguments.js';

const PATIENCE_MS = 5000;
const OPTIONS_SHOWN = 12;

const uiOf = async (command: Command): Promise<Ui> =>
  new Ui(await labOf(command).device(command.opts<{ device: string }>().device), PATIENCE_MS);

function listed(options: string[]): string {
  const more = options.length > OPTIONS_SHOWN ? [`${options.length - OPTIONS_SHOWN} more`] : [];
  return `of [${[...options.slice(0, OPTIONS_SHOWN).map((each) => JSON.stringify(each)), ...more].join(', ')}]`;
}

const placeOf = ({ x, y, width, height }: UiRect): string =>
  `at ${Math.round(x)},${Math.round(y)} size ${Math.round(width)}x${Math.round(height)}`;

/** An app's name for something must not pass for a line of its own. */
const inOneLine = (name: string): string => name.replaceAll('\n', '\\n');

function describe(element: UiElement): string {
  const { type, key, text, placeholder, isEnabled, isChecked, isSelected, drawn, value, options } = element;
  const marks = [
    key && `#${inOneLine(key)}`,
    text && JSON.stringify(text),
    placeholder && `(${JSON.stringify(placeholder)})`,
    element.picture && `<${element.picture}>`,
    value?.toString(),
    isChecked !== undefined && (isChecked ? 'checked' : 'unchecked'),
    drawn && [`${drawn.marks} marks`, ...drawn.texts.map((each) => JSON.stringify(each))].join(' '),
    options && listed(options),
    isSelected && 'selected',
    !isEnabled && 'disabled',
  ];
  return [inOneLine(type), ...marks.filter(Boolean)].join(' ');
}

const dump = new Command('dump')
  .description('print what is on the screen')
  .addOption(oneDevice())
  .option('--json', 'print a JSON list')
  .option('--bounds', 'print where each element is estimated to be, in vp')
  .action(async ({ json, bounds }: { json?: boolean; bounds?: boolean }, command: Command) => {
    const elements = await (await uiOf(command)).dump();
    if (json) printJson(elements, 2);
    else if (elements.length === 0)
      note('Nothing is drawn: no app has an icon, or the ability in front has no ArkUI page.');
    else
      print(
        elements
          .map(
            (element) =>
              '  '.repeat(element.depth) +
              describe(element) +
              (bounds ? ` ${placeOf(boundsOf(element))}` : ''),
          )
          .join('\n'),
      );
  });

const TARGET = "a text, an id, a type or an image's name";
const FIELD = "the field's id, placeholder, text or type";

const action = (name: string, description: string): Command =>
  new Command(name).description(description).addOption(oneDevice()).addOption(nthOption());

const click = action('click', 'click what has this text or id, or a point')
  .argument('[text]', TARGET)
  .addOption(
    new Option('--at <x,y>', "a point, in vp from the target's corner, else the screen's").argParser(
      parsePoint,
    ),
  )
  .action(async (target: string | undefined, where: Where, command: Command) => {
    if (target !== undefined)
      return print(`Clicked ${describe(await (await uiOf(command)).click(target, where))}.`);
    if (!where.at) command.error('error: say what to click: a text, or a point with --at');
    await (await uiOf(command)).clickAt(where.at);
    print(`Clicked at ${where.at.x},${where.at.y}.`);
  });

const doubleClick = action('double-click', 'click twice in quick succession')
  .argument('<target>', TARGET)
  .addOption(atOption())
  .action(async (target: string, where: Where, command: Command) => {
    print(`Double-clicked ${describe(await (await uiOf(command)).doubleClick(target, where))}.`);
  });

const longPress = action('long-press', 'hold a finger on it')
  .argument('<target>', TARGET)
  .addOption(atOption())
  .option('--ms <milliseconds>', 'for how long (default: 1500)', parsePositive)
  .action(async (target: string, { ms, ...where }: Where & { ms?: number }, command: Command) => {
    print(`Held ${describe(await (await uiOf(command)).longPress(target, { ...where, durationMs: ms }))}.`);
  });

const swipe = action('swipe', 'swipe over it, or over the middle of the screen')
  .addArgument(
    new Argument('<direction>', 'the way that the finger moves').choices(['left', 'right', 'up', 'down']),
  )
  .argument('[target]', TARGET)
  .option('--distance <vp>', 'how far', parsePositive)
  .action(async (way: SwipeDirection, target: string | undefined, options: Which, command: Command) => {
    const element = await (await uiOf(command)).swipe(way, target, options);
    print(`Swiped ${way} over ${element ? describe(element) : 'the screen'}.`);
  });

const pinch = action('pinch', 'move two fingers apart or together on it')
  .argument('<target>', TARGET)
  .argument('<scale>', 'how many times as far apart they end', parsePositive)
  .option('--degrees <angle>', 'also turn them clockwise', parseNumber)
  .action(async (target: string, scale: number, options: Which, command: Command) => {
    print(`Pinched ${describe(await (await uiOf(command)).pinch(target, scale, options))}.`);
  });

const stroke = action('stroke', 'move a finger through points, as on a canvas')
  .argument('<target>', TARGET)
  .argument('<x,y...>', "in vp from the target's corner", (text: string, earlier?: UiPoint[]) => [
    ...(earlier ?? []),
    parsePoint(text),
  ])
  .action(async (target: string, points: UiPoint[], which: Which, command: Command) => {
    print(`Drew on ${describe(await (await uiOf(command)).stroke(target, points, which))}.`);
  });

const drag = action('drag', 'hold one thing and carry it to another')
  .argument('<target>', TARGET)
  .argument('<destination>', TARGET)
  .action(async (target: string, destination: string, which: Which, command: Command) => {
    print(`Dragged ${describe(await (await uiOf(command)).drag(target, destination, which))}.`);
  });

const type = action('type', "replace a field's text, or set a slider")
  .argument('<target>', FIELD)
  .argument('<text>', 'what to type')
  .action(async (target: string, text: string, which: Which, command: Command) => {
    print(`Typed into ${describe(await (await uiOf(command)).type(target, text, which))}.`);
  });

const submit = action('submit', 'press Enter in a field')
  .argument('<target>', FIELD)
  .action(async (target: string, which: Which, command: Command) => {
    print(`Submitted ${describe(await (await uiOf(command)).submit(target, which))}.`);
  });

const choose = action('choose', 'choose a tab, a page of a Swiper, or an option of a Select or a picker')
  .argument('[option]', 'its text')
  .option('--index <index>', 'its place instead; the first is 0', parseIndex)
  .addOption(withinOption('the component that offers it'))
  .action(async (text: string | undefined, options: Within & { index?: number }, command: Command) => {
    const option = text ?? options.index;
    if (option === undefined || (text !== undefined && options.index !== undefined))
      command.error("error: give either the option's text or --index");
    const { element, index } = await (await uiOf(command)).choose(option, options);
    print(`Chose ${JSON.stringify(element.options?.[index])} in ${element.type}.`);
  });

const scrollTo = action('scroll-to', 'scroll until it is in view')
  .argument('<target>', TARGET)
  .addOption(withinOption('the list to scroll'))
  .action(async (target: string, options: Within, command: Command) => {
    print(`Scrolled to ${describe(await (await uiOf(command)).scrollTo(target, options))}.`);
  });

export const ui = [
  dump,
  click,
  doubleClick,
  longPress,
  swipe,
  scrollTo,
  choose,
  type,
  submit,
  pinch,
  stroke,
  drag,
].reduce(
  (parent, command) => parent.addCommand(command),
  new Command('ui').description("read and drive a device's screen"),
);
