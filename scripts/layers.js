import { posix } from 'node:path';
import ts from 'typescript';

/** Each folder under packages/, with the layers that it may import. */
export const LAYERS = {
  protocol: [],
  bus: ['protocol'],
  replica: ['protocol'],
  device: ['protocol', 'bus', 'replica'],
  rpc: ['protocol'],
  direct: ['protocol'],
  arkui: ['protocol'],
  components: ['protocol', 'arkui'],
  hml: ['protocol', 'arkui', 'components'],
  runtime: ['protocol', 'rpc'],
  kits: ['protocol', 'rpc', 'arkui', 'components', 'hml', 'runtime'],
  toolchain: ['protocol', 'arkui'],
  lab: ['protocol', 'bus', 'device', 'toolchain'],
  console: ['protocol', 'lab'],
  library: ['protocol', 'direct', 'lab', 'runtime', 'kits', 'toolchain'],
  cli: ['protocol', 'lab', 'console', 'library', 'toolchain'],
};

const MOST_FILES_IN_FOLDER = 29;

const relativeImportsIn = (source) =>
  ts
    .preProcessFile(source, true, true)
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => name.startsWith('.'));

/** Explains each import that the layers forbid. `file` is relative to the repository, with forward slashes. */
export function forbiddenImports(file, source) {
  const layer = file.split('/')[1];
  if (!Object.hasOwn(LAYERS, layer))
    return [`${file}: "${layer}" is not a layer. Add it to scripts/layers.js.`];

  return relativeImportsIn(source).flatMap((fileName) => {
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

/** Explains each cycle of imports, those of types too. `sources` is a Map from each file to its text. */
export function importCycles(sources) {
  const importsOf = (file) =>
    relativeImportsIn(sources.get(file))
      .map((name) => posix.join(posix.dirname(file), name).replace(/\.js$/, ''))
      .flatMap((path) => [`${path}.ts`, `${path}.tsx`].filter((each) => sources.has(each)));
  const [done, cycles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file))
      cycles.push(`An import cycle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`);
    else if (!done.has(file)) {
      for (const imported of new Set(importsOf(file))) visit(imported, [...path, file]);
      done.add(file);
    }
  };
  for (const file of sources.keys()) visit(file, []);
  return cycles;
}

export function crowdedFolders(files) {
  const folders = files.map((file) => posix.dirname(file));
  return [...new Set(folders)]
    .filter((folder) => folders.filter((each) => each === folder).length > MOST_FILES_IN_FOLDER)
    .map((folder) => `${folder} has over ${MOST_FILES_IN_FOLDER} files. Group them by subject.`);
}
