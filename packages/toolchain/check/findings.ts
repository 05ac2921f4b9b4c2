/** `stops`: the app fails when it gets there. `behaviour`: it runs, but may act differently. `looks`: only that. */
export type Effect = 'stops' | 'behaviour' | 'looks';

export interface Finding {
  effect: Effect;
  /** From the project's root. */
  file?: string;
  line?: number;
  message: string;
}

/** The first that fits a warning gives its effect. Any other is `behaviour`, so none passes for looks by default. */
const EFFECTS: [RegExp, Effect][] = [
  [/Using it throws error 801\.|^Reading it throws/, 'stops'],
  [/ holds no source for softbus to compile\.| cannot be unpacked: /, 'stops'],
  [/^The page .* does not compile|The file's components are left out\.$/, 'stops'],
  [/ cannot start\.$|^The project declares no abilities/, 'stops'],
  [/^softbus does not know the attribute (bind[A-Z]|\w*[gG]esture)/, 'behaviour'],
  [/^softbus does not know the (attribute|component|style|selector) /, 'looks'],
  [/ is not in the project|, which is no string resource\.$/, 'looks'],
];

/** As the compiler gives it, inside a warning. */
const COMPILE_ERROR = /^ {2}(.+?):(\d+):\d+: /m;

/** A warning starts with its file and line, where it has them. */
export function findingOf(warning: string): Finding {
  const [, file, line, message = warning] =
    /^([^\n]+?\.(?:ets|ts|js|hml|css|json5?))(?::(\d+))?: (.*)$/s.exec(warning) ??
    COMPILE_ERROR.exec(warning) ??
    [];
  const effect = EFFECTS.find(([pattern]) => pattern.test(message))?.[1] ?? 'behaviour';
  return { effect, file: file?.replaceAll('\\', '/'), line: line ? Number(line) : undefined, message };
}

export const describeFinding = ({ file, line, message }: Omit<Finding, 'effect'>): string =>
  file === undefined ? message : `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
