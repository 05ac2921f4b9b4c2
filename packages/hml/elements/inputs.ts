// Buttons, fields and their labels.
import { make, pageFollows, part, type Chain } from '../../arkui/index.js';
import type { HmlDeclarations } from '../../protocol/index.js';
import { color } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { fire, propagate } from '../tree/events.js';
import { BOX } from './boxes.js';
import { ACCENT, type ElementKind, type ElementKinds, type View } from './kind.js';
import { TEXT_DEFAULTS, TEXT_STYLES, textBox } from './text.js';

const INPUT_TYPES: Partial<Record<string, string>> = {
  email: 'Email',
  number: 'Number',
  password: 'Password',
};
const ENTER_KEYS = ['default', 'next', 'go', 'search', 'send', 'done'];
const BUTTON_TYPES = ['button', 'submit', 'reset'];

const BUTTON_LOOKS: Partial<Record<string, HmlDeclarations>> = {
  text: { 'background-color': 'transparent', 'text-color': ACCENT, padding: '0 4vp', 'min-height': '28vp' },
  circle: { radius: '20vp', padding: '0', 'min-height': '0' },
  download: { 'background-color': '#1a007dff', 'text-color': '#e5000000' },
};

function buttonLook(element: Element): HmlDeclarations {
  const type = element.text('type');
  const isPlain = !['capsule', 'arc', 'circle'].includes(type) && pageFollows('hmlButtonsAreGrey');
  return {
    'font-size': '16fp',
    'font-weight': '500',
    'text-color': isPlain ? ACCENT : '#ffffff',
    'background-color': isPlain ? '#0d000000' : ACCENT,
    'border-radius': '999vp',
    'min-height': '36vp',
    padding: '0 12vp',
    ...BUTTON_LOOKS[type],
  };
}

const FIELD_LOOK: HmlDeclarations = { 'font-size': '16fp', color: '#e5000000' };

const formAround = (element: Element | undefined): Element | undefined =>
  element === undefined || element.name === 'form' ? element : formAround(element.parent);

const controlsIn = ({ children }: Element): Element[] =>
  children.flatMap((child) => (child.text('name') === '' ? controlsIn(child) : child));

const isChoice = (element: Element): boolean => ['checkbox', 'radio'].includes(element.text('type'));

function submit(form: Element): void {
  const given = controlsIn(form).filter((each) => !isChoice(each) || each.flag('checked'));
  fire(form, 'submit', {
    value: Object.fromEntries(given.map((each) => [each.text('name'), each.text('value')])),
  });
}

function reset(form: Element): void {
  for (const control of controlsIn(form))
    for (const name of ['value', 'checked']) control.change(name, control.given(name));
  fire(form, 'reset');
}

function drawButton(view: View): Chain {
  const { element, style, declared } = view;
  const [type, icon, radius] = [
    element.text('type'),
    element.image(element.value('icon')),
    view.length('radius'),
  ];
  const isUsual = (name: string): boolean => declared[name] === buttonLook(element)[name];
  // A colour that was chosen for another background could not be read on ours.
  const hasOwnColor =
    declared.color !== undefined &&
    isUsual('text-color') &&
    (!isUsual('background-color') || element.name === 'input');
  if (!hasOwnColor) style.color = color(declared['text-color'] ?? '', 1);
  // Older releases drew every button in blue, which such an app counts on.
  if (isUsual('background-color') && type !== 'text' && /^(white|#f+)$/i.test(style.color ?? ''))
    style.backgroundColor = ACCENT;
  if (type === 'circle') style.height = style.width ??= style.height ?? `${2 * (radius ?? 0)}px`;
  else if (radius !== undefined && type !== 'capsule')
    for (const name of Object.keys(style)) if (name.endsWith('Radius')) style[name] = `${radius}px`;
  if (style.height && isUsual('min-height')) style.minHeight = '0';
  const directions: Partial<Record<string, string>> = {
    start: 'row-reverse',
    top: 'column-reverse',
    bottom: 'column',
  };
  Object.assign(style, {
    flexDirection: directions[element.text('placement')] ?? 'row',
    alignItems: 'center',
    justifyContent: 'center',
    gap: '4px',
    whiteSpace: 'nowrap',
  });
  if (type === 'circle' || style.width === undefined) style.flexShrink = '0';
  const progress = element.number('progress');
  if (progress !== undefined)
    style.backgroundImage = `linear-gradient(90deg, ${ACCENT}66 ${progress}%, transparent 0)`;
  const text = type === 'circle' && icon ? undefined : element.text('value');
  const chain = part(element.key, element.name, { kind: 'button', layout: 'row', text }).$children(() => {
    if (element.flag('waiting'))
      make('waiting', 'LoadingProgress')
        .width(20)
        .height(20)
        .$traits({ style: { order: '-1' } });
    if (icon)
      make('icon', 'Image', icon)
        .width(view.length('icon-width') ?? 24)
        .height(view.length('icon-height') ?? 24)
        .objectFit('Contain');
  });
  const form = formAround(element);
  if (form && (type === 'submit' || type === 'reset'))
    chain.onClick(() => (type === 'submit' ? submit : reset)(form));
  return chain;
}

function check(element: Element, isChecked: boolean): void {
  const isRadio = element.text('type') === 'radio';
  if (isChecked === element.flag('checked') || (isRadio && !isChecked)) return;
  for (const other of isRadio ? element.page.elements : [])
    if (
      other.name === 'input' &&
      other.text('type') === 'radio' &&
      other.text('name') === element.text('name')
    )
      other.change('checked', false);
  element.change('checked', isChecked);
  fire(element, 'change', { checked: isChecked, value: element.text('value'), name: element.text('name') });
}

function drawChoice({ element, style }: View): Chain {
  const [{ key }, isChecked] = [element, element.flag('checked')];
  Object.assign(style, {
    flexShrink: '0',
    alignSelf: style.alignSelf ?? (element.parent?.name === 'div' && !style.height ? 'center' : undefined),
  });
  const chain =
    element.text('type') === 'radio'
      ? make(key, 'Radio', { value: key, group: `hml ${element.text('name')}` }).$set('checked', isChecked)
      : make(key, 'Checkbox').$set('select', isChecked);
  return chain.onChange((isOn: boolean) => check(element, isOn));
}

function drawField({ element, style, declared }: View, type: string, hint = 'placeholder'): Chain {
  if (style.height) style.minHeight = '0';
  const text = element.text('value');
  const chain = make(element.key, type, { text, value: text, placeholder: element.text(hint) }).onChange(
    (value: string) => {
      element.change('value', value);
      element.change('error', undefined);
      fire(element, 'change', { value, text: value, lines: value.split('\n').length });
    },
  );
  const [most, placeholder, caret] = [
    element.number('maxlength'),
    declared['placeholder-color'],
    declared['caret-color'],
  ];
  if (most !== undefined) chain.$set('maxLength', most);
  if (placeholder) chain.$set('placeholderColor', placeholder);
  if (caret) chain.$set('caretColor', caret);
  if (element.text('error')) chain.$set('showError', element.text('error'));
  return chain;
}

const FIELD = {
  styles: 'placeholder-color caret-color allow-scale',
  inherits: true,
  methods: { delete: (element) => element.change('value', element.text('value').slice(0, -1)) },
} satisfies Partial<ElementKind>;

function clickTarget(label: Element): void {
  const target = label.find(label.text('target'));
  if (!target || target.flag('disabled')) return;
  if (isChoice(target)) check(target, target.text('type') === 'radio' || !target.flag('checked'));
  else if (target.name === 'button' || BUTTON_TYPES.includes(target.text('type')))
    propagate(target, 'click', {});
}

export const INPUTS: ElementKinds = {
  button: {
    attributes: 'type value icon placement waiting',
    styles: 'text-color radius icon-width icon-height allow-scale',
    defaults: buttonLook,
    draw: drawButton,
    methods: { setProgress: (element, { progress }) => element.change('progress', progress) },
  },
  input: {
    ...FIELD,
    inherits: false,
    methods: { ...FIELD.methods, showError: (element, { error }) => element.change('error', error) },
    attributes:
      'type checked name value placeholder maxlength enterkeytype showpasswordicon softkeyboardenabled autofocus',
    events: 'change enterkeyclick',
    defaults: (element) => (BUTTON_TYPES.includes(element.text('type')) ? buttonLook(element) : FIELD_LOOK),
    draw(view) {
      const { element } = view;
      const type = element.text('type');
      if (BUTTON_TYPES.includes(type)) return drawButton(view);
      if (isChoice(element)) return drawChoice(view);
      const value = Math.max(ENTER_KEYS.indexOf(element.text('enterkeytype')), 0);
      return drawField(view, 'TextInput')
        .$set('showPasswordIcon', element.flag('showpasswordicon', true))
        .$set('type', INPUT_TYPES[type] ?? 'Normal')
        .$set('onSubmit', () => fire(element, 'enterkeyclick', { value: [0, 5, 2, 3, 4, 6][value] }));
    },
  },
  textarea: {
    ...FIELD,
    attributes: 'name value placeholder maxlength extend softkeyboardenabled autofocus',
    events: 'change',
    defaults: (element) => ({ ...FIELD_LOOK, ...(!element.flag('extend') && { height: '64vp' }) }),
    draw: (view) => drawField(view, 'TextArea'),
  },
  search: {
    ...FIELD,
    attributes: 'hint value searchbutton',
    events: 'change submit',
    defaults: FIELD_LOOK,
    draw(view) {
      const { element } = view;
      const chain = drawField(view, 'Search', 'hint').$set('onSubmit', (text: unknown) =>
        fire(element, 'submit', { text }),
      );
      return element.text('searchbutton') ? chain.$set('searchButton', element.text('searchbutton')) : chain;
    },
  },
  label: {
    attributes: 'target value',
    styles: TEXT_STYLES,
    inherits: true,
    defaults: TEXT_DEFAULTS,
    draw: (view) => textBox(view).onClick(() => clickTarget(view.element)),
  },
  form: { ...BOX, events: 'submit reset' },
};
