import {
  applyPatch,
  PAGE_ERROR_KEY,
  type DeviceEvent,
  type LogRecord,
  type UiNode,
} from '../../protocol/index.js';

export interface StartProblem {
  message: string;
  /** The app's own code that was running, from the project's root. */
  file?: string;
  line?: number;
}

const FRAME = /^ {4}at (?:.*? \()?(.+?):(\d+):\d+\)?$/m;
/** As the compiler gives it. */
const COMPILE_ERROR = /^(?:SyntaxError: )? {2}(.+?):(\d+):\d+: /m;

/** The log starts a remark with the app and its ability, which the report names once. */
const SPEAKER = /^[\w.]+\/[\w.]+: /;

/** Splits a message from its stack. */
export function problemIn(text: string): StartProblem {
  const [, file, line] = COMPILE_ERROR.exec(text) ?? FRAME.exec(text) ?? [];
  const [message = ''] = text.split('\n    at ');
  return file === undefined ? { message } : { message, file, line: Number(line) };
}

/** Follows a device's screen and log while one app starts. */
export class StartWatch {
  /** softbus's own warnings and errors about the app. */
  readonly remarks: LogRecord[] = [];
  readonly #bundle: string;
  readonly #nodes = new Map<number, UiNode>();
  #isInFront = false;
  #hasDrawn = false;
  #failure: string | undefined;

  constructor(bundle: string) {
    this.#bundle = bundle;
  }

  get hasDrawn(): boolean {
    return this.#hasDrawn;
  }

  /** The components that are drawn only as a labelled box. */
  get boxes(): string[] {
    const boxes = [...this.#nodes.values()].filter(
      ({ kind, placeholder }) => kind === 'labelled' || (kind === 'box' && placeholder),
    );
    return [...new Set(boxes.map(({ type }) => type))];
  }

  /** What ended the app, or what its page shows in place of itself. */
  get failure(): string | undefined {
    return this.#failure;
  }

  take(event: DeviceEvent): void {
    if (event.type === 'log') this.#read(event.record);
    if (event.type !== 'screen') return;
    if (event.shown !== undefined) {
      this.#nodes.clear();
      this.#isInFront = event.shown?.bundle === this.#bundle;
    }
    applyPatch(this.#nodes, event.patch);
    if (!this.#isInFront) return;
    this.#failure ??= event.patch.nodes.find(({ key }) => key === PAGE_ERROR_KEY)?.text;
    // The window is a node too.
    this.#hasDrawn ||= this.#failure === undefined && this.#nodes.size > 1;
  }

  #read(record: LogRecord): void {
    if (record.bundle !== this.#bundle || record.source !== 'softbus') return;
    if (record.event === 'app.crashed') this.#failure ??= record.message;
    else if (record.level !== 'debug' && record.level !== 'info')
      this.remarks.push({ ...record, message: record.message.replace(SPEAKER, '') });
  }
}
