import { posix } from 'node:path';
import ts from 'typescript';

/** Each folder under packages/, with the layers that it may import. */
export const LAYERS = {
  protocol: [],
  bus: ['protocol'],
  device: ['protocol', 'bus'],
  runtime: ['protocol', 'arkui'],
  arkui: ['protocol'],
  toolchain: ['protocol', 'arkui'],
  lab: ['protocol', 'bus', 'device', 'toolchain'],
  console: ['protocol', 'lab'],
  library: ['protocol', 'lab', 'runtime', 'toolchain'],
  cli: ['protocol', 'lab', 'console', 'library', 'toolchain'],
};

/** Explains each import that the layers forbid. `file` is relative to the repository, with forward slashes. */
export function forbiddenImports(file, source) {
  const layer = file.split('/')[1];
  if (!Object.hasOwn(LAYERS, layer))
    return [`${file}: "${layer}" is not a layer. Add it to scripts/layers.js.`];

  return ts.preProcessFile(source, true, true).importedFiles.flatMap(({ fileName }) => {
    if (!fileName.startsWith('.')) return [];
    const [top, target, ...rest] = posix.join(posix.dirname(file), fileName).split('/');
    if (top !== 'packages') return [`${file}: "${fileName}" is outside packages/.`];
    if (target === layer) return [];
    if (!LAYERS[layer].includes(target)) {
      return [
        `${file}: ${layer} may not import ${target}. It may import: ${LAYERS[layer].join(', ') || 'nothing'}.`,
      ];
    }
    return rest.join('/') === 'index.js'
      ? []
      : [`${file}: import ${target} through its index.js, not "${fileName}".`];
  });
}
