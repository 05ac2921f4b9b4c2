import { join } from 'node:path';
import {
  failure,
  type AbilityManifest,
  type AppPackage,
  type ManifestText,
  type ModuleManifest,
} from '../protocol/index.js';
import { compile } from './compile.js';
import { localLibrariesOf } from './libraries.js';
import { enclosingProject, readModule } from './project.js';
import { reviewScript } from './script-review.js';
import type { Source, SourceAbility, SourceModule } from './source-module.js';
import { StringTable } from './string-table.js';

export interface BuiltProject {
  appPackage: AppPackage;
  /** What the project uses that softbus lacks, or that a current device may refuse. */
  warnings: string[];
}

/** Gathers the modules of one app into a package. */
export class PackageBuilder {
  /** The names of the abilities whose code imports Hypium. */
  readonly usingHypium = new Set<string>();
  readonly #root: string;
  readonly #sources: SourceModule[] = [];
  readonly #modules: ModuleManifest[] = [];
  readonly #abilities: AbilityManifest[] = [];
  readonly #permissions = new Set<string>();
  readonly #scripts: AppPackage['scripts'] = {};
  readonly #strings = new StringTable();
  readonly #warnings = new Set<string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** A library is passed over: its code, strings and permissions come in with the modules that use it. */
  async addModule(folder: string, source: SourceModule): Promise<void> {
    if (source.isLibrary) return;
    this.#requireFit(source);
    this.#sources.push(source);
    const libraries = localLibrariesOf([...new Set([folder, enclosingProject(this.#root)])]);
    this.#strings.addModule(source.module.name, [
      ...source.resources,
      ...libraries.map((each) => join(each, 'src', 'main', 'resources')),
    ]);
    for (const module of [source, ...libraries.map((each) => readModule(each, 'main'))]) {
      for (const permission of module?.permissions ?? []) this.#permissions.add(permission);
    }
    this.#modules.push({ ...source.module, stage: source.stage && (await this.#compile(source.stage)) });
    for (const ability of source.abilities) this.#abilities.push(await this.#compile(ability));
  }

  async addAbility(manifest: AbilityManifest, source: Source): Promise<void> {
    this.#abilities.push(await this.#compile({ manifest, source, kind: manifest.type }));
  }

  warn(warning: string): void {
    this.#warnings.add(warning);
  }

  finish(): BuiltProject {
    const main = this.#sources.find(({ module }) => module.type === 'entry') ?? this.#sources[0];
    if (!main?.app) throw failure('no-project', this.#root, 'holds only library modules');
    const manifest = {
      ...main.app,
      label: this.#strings.resolve(main.module.name, main.app.label),
      permissions: [...this.#permissions],
      modules: this.#modules,
      abilities: this.#abilities,
    };
    return {
      appPackage: { manifest, scripts: this.#scripts, strings: this.#strings.strings },
      warnings: [...this.#warnings],
    };
  }

  #requireFit({ file, app, module }: SourceModule): void {
    for (const other of this.#sources) {
      if (other.app?.bundleName !== app?.bundleName) {
        throw failure(
          'bad-file',
          file,
          `app.bundleName is "${app?.bundleName ?? ''}", but ${other.file} says "${other.app?.bundleName ?? ''}"`,
        );
      }
      if (other.module.name === module.name && other.model === 'stage') {
        throw failure('bad-file', file, `module.name is "${module.name}", and so it is in ${other.file}`);
      }
    }
  }

  async #compile({ manifest, source, kind }: SourceAbility): Promise<AbilityManifest> {
    const resolve = (text: ManifestText): ManifestText => this.#strings.resolve(manifest.moduleName, text);
    const described = {
      ...manifest,
      label: resolve(manifest.label),
      description: resolve(manifest.description),
    };
    if (source === undefined) {
      this.warn(`${manifest.name} is a ${kind} ability, which softbus does not run.`);
      return described;
    }
    const compiled = await compile(this.#root, source);
    const reviewed = await reviewScript(this.#root, compiled);
    const script = `ability-${Object.keys(this.#scripts).length}`;
    this.#scripts[script] = reviewed.script;
    for (const warning of reviewed.warnings) this.warn(warning);
    if (compiled.usesHypium) this.usingHypium.add(manifest.name);
    return { ...described, script };
  }
}
