import { screenOf, type UiFront } from '../../../protocol/index.js';
import { host } from '../../../runtime/index.js';
import { WindowMode, type ResizeDirection } from './enums.js';
import { LOST, rectInPx, uiError, unsupported, type Rect } from './screen.js';

export interface WindowFilter {
  bundleName?: string;
  title?: string;
  focused?: boolean;
  actived?: boolean;
  active?: boolean;
  displayId?: number;
}

export const wholeScreen = (): Rect => rectInPx({ x: 0, y: 0, ...screenOf(host().launch.device) });

/** Only the window in front can be seen. */
export async function windowFor(filter: WindowFilter): Promise<UiWindow | null> {
  const { bundle, title } = await host().device.request('uiFront', null);
  const own: WindowFilter = {
    bundleName: bundle,
    title,
    focused: true,
    actived: true,
    active: true,
    displayId: 0,
  };
  const fits = Object.entries(own).every(
    ([name, value]) => (filter[name as keyof WindowFilter] ?? value) === value,
  );
  return bundle !== '' && fits ? new UiWindow(bundle) : null;
}

export class UiWindow {
  readonly #bundle: string;

  /** @internal */
  constructor(bundle: string) {
    this.#bundle = bundle;
  }

  async getBundleName(): Promise<string> {
    return (await this.#read()).bundle;
  }
  async getTitle(): Promise<string> {
    return (await this.#read()).title;
  }
  getBounds(): Promise<Rect> {
    return this.#read().then(wholeScreen);
  }
  getWindowMode(): Promise<WindowMode> {
    return this.#read().then(() => WindowMode.FULLSCREEN);
  }
  getDisplayId(): Promise<number> {
    return this.#read().then(() => 0);
  }
  isFocused(): Promise<boolean> {
    return this.#read().then(() => true);
  }
  isActive(): Promise<boolean> {
    return this.isFocused();
  }
  isActived(): Promise<boolean> {
    return this.isFocused();
  }
  async focus(): Promise<void> {
    await this.#read();
  }

  moveTo(_x: number, _y: number): Promise<void> {
    return this.#refuse('moveTo');
  }
  resize(_width: number, _height: number, _direction: ResizeDirection): Promise<void> {
    return this.#refuse('resize');
  }
  split(): Promise<void> {
    return this.#refuse('split');
  }
  maximize(): Promise<void> {
    return this.#refuse('maximize');
  }
  minimize(): Promise<void> {
    return this.#refuse('minimize');
  }
  resume(): Promise<void> {
    return this.#refuse('resume');
  }
  close(): Promise<void> {
    return this.#refuse('close');
  }

  async #refuse(method: string): Promise<void> {
    await this.#read();
    return unsupported(
      `UiWindow.${method}`,
      'a window fills the screen and has no title bar. Use pressHome or pressBack',
    );
  }

  async #read(): Promise<UiFront> {
    const front = await host().device.request('uiFront', null);
    if (front.bundle !== this.#bundle)
      throw uiError(LOST, `The window of ${this.#bundle} is no longer in front.`);
    return front;
  }
}
