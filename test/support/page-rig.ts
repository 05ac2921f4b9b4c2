import { transformSync } from 'esbuild';
import { expect, onTestFinished } from 'vitest';
import {
  setEnvironment,
  setToolkitSource,
  setWindowSource,
  UI_GLOBALS,
  UiWindow,
} from '../../packages/arkui/index.js';
import { globalNamed, TOOLKIT } from '../../packages/components/index.js';
import { elementsOf } from '../../packages/device/screen/elements.js';
import {
  applyPatch,
  drawingPatchSchema,
  ROOT_NODE,
  uiCatalogue,
  uiEventSchema,
  uiNodeSchema,
} from '../../packages/protocol/index.js';
import { compileUi } from '../../packages/toolchain/ui/compile-ui.js';

function run(source, given) {
  const { code, errors, warnings } = compileUi('index.ets', source);
  expect(errors).toEqual([]);
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } };
  const script = transformSync(code, { loader: 'ts', format: 'cjs', tsconfigRaw }).code;
  const module = { exports: {} };
  const scope = {
    ...Object.fromEntries(uiCatalogue.globals().map((name) => [name, globalNamed(name)])),
    ...UI_GLOBALS,
    ...given,
    globalThis: Object.assign(Object.create(globalThis), given),
    module,
  };
  return {
    warnings: warnings
      .map(({ text }) => text)
      .filter((text) => !(/know (\w+), which/.exec(text)?.[1] in given)),
    load: () => (new Function('scope', `with (scope) { (() => { ${script}\n })() }`)(scope), module.exports),
  };
}

/**
 * Compiles a page and runs it in this thread, with no lab. Nodes and events go through their schemas.
 * The page may call `say(…)`, which fills `said`, and whatever else `globals` holds.
 */
export function openPage(source, { globals = {}, screen = { width: 360, height: 720 } } = {}) {
  const said = [];
  const { warnings, load } = run(source, { say: (...words) => void said.push(words.join(' ')), ...globals });
  return { said, ...openWindow((window) => (window.loaders = { index: load }), warnings, screen) };
}

/** `prepare` gives the window its pages, of which `index` is opened. */
export function openWindow(prepare, warnings, screen) {
  const [nodes, patches] = [new Map(), []];
  const window = new UiWindow({
    draw(patch) {
      patches.push(patch);
      applyPatch(nodes, {
        ...patch,
        canvases: patch.canvases?.map((each) => drawingPatchSchema.parse(structuredClone(each))),
        nodes: patch.nodes.map((node) => uiNodeSchema.parse(structuredClone(node))),
      });
    },
    within: (work) => work(),
    later: (work) => void Promise.resolve().then(work),
  });
  setEnvironment({
    screen,
    resolve: (reference) => (typeof reference === 'string' ? reference : undefined),
    warn: (message) => warnings.push(message),
    explain(_page, error) {
      throw error;
    },
    callApp: (callback) => void callback(),
  });
  setToolkitSource(() => TOOLKIT);
  setWindowSource(() => window);
  prepare(window);
  onTestFinished(() => window.close());
  window.open({ url: 'index' });
  window.setVisible(true);

  const elements = () => (window.flush(), elementsOf(nodes));
  /** By text, id or type. */
  function node(target, nth = 0) {
    if (target === 'Window') return (window.flush(), nodes.get(ROOT_NODE));
    const found = elements().filter(({ text, key, type }) => [text, key, type].includes(target))[nth];
    if (!found) throw new Error(`No ${target} among ${JSON.stringify(texts())}.`);
    return nodes.get(found.id);
  }
  const texts = () => elements().flatMap(({ text }) => text || []);
  function send(target, event, nth = 0) {
    window.handle(uiEventSchema.parse({ id: node(target, nth).id, ...event }));
    window.flush();
  }
  const click = (target, nth = 0) => send(target, { type: 'click' }, nth);
  return { window, nodes, patches, warnings, elements, texts, node, send, click };
}
