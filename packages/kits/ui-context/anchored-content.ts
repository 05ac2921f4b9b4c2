// A ComponentContent as a popup, a menu or a sheet.
import { Cell, currentWindow, optionsIn, type Widget } from '../../arkui/index.js';
import { definedIn, showMenu, showPopup, showSheet, type Show } from '../../components/index.js';
import { asyncMethod, platformErrors, type AsyncMethod } from '../../runtime/index.js';
import { describeContent, type ComponentContent } from '../ui-values/component-content.js';
import { checkedContent, type ContentError } from './custom-dialogs.js';
import { BAD_CONTENT, CONTENT_IS_OPEN, CONTENT_NOT_FOUND, NO_SUCH_TARGET, promptError } from './prompts.js';

const BAD_SHEET = 120_001;
const sheetError = platformErrors<number>({
  [BAD_SHEET]: 'The bindSheetContent is incorrect.',
  [BAD_SHEET + 1]: 'The bindSheetContent already exists.',
  [BAD_SHEET + 2]: 'The bindSheetContent cannot be found.',
  [BAD_SHEET + 3]: 'The targetId does not exist.',
});

/** By the id that the app gave it, or by its unique id. */
function widgetAt(target: object, error: ContentError): Widget {
  const { id } = optionsIn(target);
  if (typeof id !== 'string' && typeof id !== 'number')
    throw promptError(401, "The target is missing. Give { id }, with a component's id.");
  const window = currentWindow();
  window.flush();
  const found = [...window.placed.values()].findLast(({ node }) => node.key === id || node.id === id);
  if (!found?.widget) throw error(NO_SUCH_TARGET, `No component on the screen has the id ${id}.`);
  return found.widget;
}

interface Anchored {
  open: AsyncMethod<[content: ComponentContent, target: object | undefined, options?: object], void>;
  update: AsyncMethod<[content: ComponentContent, options: object, isPartial?: boolean], void>;
  close: AsyncMethod<[content: ComponentContent], void>;
}

function anchored(show: Show, error: ContentError): Anchored {
  const shown = new Map<ComponentContent, { close(): void; options: Cell }>();
  const found = (content: unknown): { close(): void; options: Cell } => {
    const entry = shown.get(checkedContent(content, error));
    if (!entry) throw error(CONTENT_NOT_FOUND, 'That ComponentContent is not open.');
    return entry;
  };
  return {
    open: asyncMethod((content: ComponentContent, target: object | undefined, given?: object) => {
      if (shown.has(checkedContent(content, error)))
        throw error(CONTENT_IS_OPEN, 'That ComponentContent is open already. Close it first.');
      const options = new Cell({ ...given });
      const close = show({
        window: currentWindow(),
        target: show === showSheet && !target ? undefined : widgetAt(target ?? {}, error),
        options: () => optionsIn(options.get()),
        content: () => describeContent(content),
        closed: () => shown.delete(content),
      });
      shown.set(content, { close, options });
    }),
    update: asyncMethod((content: ComponentContent, change: object, isPartial?: boolean) => {
      const { options } = found(content);
      // The callbacks outlast any update.
      const kept = Object.entries(optionsIn(options.get())).filter(
        ([, value]) => isPartial === true || typeof value === 'function',
      );
      options.set({ ...Object.fromEntries(kept), ...definedIn(change) });
    }),
    close: asyncMethod((content: ComponentContent) => found(content).close()),
  };
}

export const popups = anchored(showPopup, promptError);
export const menus = anchored(showMenu, promptError);
export const sheets = anchored(showSheet, (code, reason) =>
  sheetError(code - BAD_CONTENT + BAD_SHEET, reason),
);

export const openSheet = (content: ComponentContent, options?: object, id?: number): Promise<void> =>
  sheets.open(content, id === undefined ? undefined : { id }, options);
