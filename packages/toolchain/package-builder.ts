import { failure, type AbilityManifest, type AppPackage } from '../protocol/index.js';
import { compile, type Source } from './compile.js';
import type { FaModule } from './fa-module.js';
import { reviewScript } from './script-review.js';

export interface BuiltProject {
  appPackage: AppPackage;
  /** What the project uses that softbus lacks, or that a current device may refuse. */
  warnings: string[];
}

/** Gathers the modules of one app into a package. */
export class PackageBuilder {
  readonly #root: string;
  readonly #modules: FaModule[] = [];
  readonly #abilities: AbilityManifest[] = [];
  readonly #scripts: AppPackage['scripts'] = {};
  readonly #warnings = new Set<string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** Returns whether any of its abilities uses Hypium. */
  async addModule(module: FaModule): Promise<boolean> {
    const [first = module] = this.#modules;
    if (module.app.bundleName !== first.app.bundleName) {
      const problem = `app.bundleName is "${module.app.bundleName}", but ${first.file} says "${first.app.bundleName}"`;
      throw failure('bad-file', module.file, problem);
    }
    this.#modules.push(module);
    let usesHypium = false;
    for (const { manifest, sourceFile } of module.abilities) {
      if (sourceFile === undefined) {
        this.warn(`${manifest.name} is a ${manifest.type} ability, which softbus does not run.`);
        this.#abilities.push(manifest);
      } else if (await this.addAbility(manifest, sourceFile)) {
        usesHypium = true;
      }
    }
    return usesHypium;
  }

  /** Returns whether it uses Hypium. */
  async addAbility(manifest: AbilityManifest, source: Source): Promise<boolean> {
    const compiled = await compile(this.#root, source);
    const reviewed = await reviewScript(this.#root, compiled);
    const script = `ability-${this.#abilities.length}`;
    this.#scripts[script] = reviewed.script;
    this.#abilities.push({ ...manifest, script });
    for (const warning of reviewed.warnings) this.warn(warning);
    return compiled.usesHypium;
  }

  warn(warning: string): void {
    this.#warnings.add(warning);
  }

  finish(): BuiltProject {
    const [first] = this.#modules;
    if (!first) throw failure('no-project', this.#root, 'holds only library modules');
    const permissions = [...new Set(this.#modules.flatMap(({ app }) => app.permissions))];
    const manifest = { ...first.app, permissions, abilities: this.#abilities };
    return { appPackage: { manifest, scripts: this.#scripts }, warnings: [...this.#warnings] };
  }
}
