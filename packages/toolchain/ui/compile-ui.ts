import { basename } from 'node:path';
import { hashOf, Kept } from '../cache/kept.js';
import { rewriteFile } from './declarations.js';
import { Edits, type UiRemark } from './edits.js';
import { ets, parseEts, syntaxErrorsIn } from './parser.js';
import { standInForUnknownGlobals } from './unknown-globals.js';

export interface CompiledUi {
  /** TypeScript, with its source map inline. */
  code: string;
  errors: UiRemark[];
  warnings: UiRemark[];
}

function compile(file: string, source: string): CompiledUi {
  const parsed = parseEts(file, source);
  const edits = new Edits(parsed);
  // What follows the first mistake is mostly its echo.
  const errors = syntaxErrorsIn(parsed)
    .slice(0, 1)
    .map(({ start, messageText }) =>
      edits.remarkAt(start, ets().flattenDiagnosticMessageText(messageText, ' ')),
    );
  if (errors.length > 0) return { code: '', errors, warnings: [] };
  rewriteFile(parsed, edits, hashOf(source).slice(0, 4));
  standInForUnknownGlobals(parsed, edits);
  const map = edits.text.generateMap({ source: basename(file), hires: 'boundary', includeContent: true });
  return {
    code: `${edits.text.toString()}\n//# sourceMappingURL=${map.toUrl()}`,
    errors,
    warnings: edits.warnings,
  };
}

/** Turns ArkUI into TypeScript. With a folder for it, the result is kept, which spares the next run the parser. */
export function compileUi(file: string, source: string, cache?: string): CompiledUi {
  if (cache === undefined) return compile(file, source);
  const kept = new Kept<CompiledUi>(cache, file, source);
  const earlier = kept.read();
  if (earlier) return earlier;
  const compiled = compile(file, source);
  kept.write(compiled);
  return compiled;
}
