import { createHash } from 'node:crypto';
import { dirname, join, relative, resolve } from 'node:path';
import {
  failure,
  SoftbusError,
  type AbilityManifest,
  type AppPackage,
  type ManifestText,
  type ModuleManifest,
} from '../../protocol/index.js';
import { nativePathOf, realpathSync } from '../cache/observed-disk.js';
import { cardScript } from './card-script.js';
import { compile, type CompiledSource } from './compile.js';
import { StageScript } from './stage-script.js';
import type { CoverageRecorder } from '../coverage/coverage-recorder.js';
import { withHmlPages } from '../hml/hml-script.js';
import type { ImportMocks } from '../project/import-mocks.js';
import { apiLevelsOf } from '../project/api-level.js';
import { librariesUsedBy } from '../project/used-libraries.js';
import { findSource } from '../project/paths.js';
import type { Surroundings } from './project-plugin.js';
import { enclosingProject } from '../project/project.js';
import { reviewScript } from '../check/script-review.js';
import type { Pages, Route, Source, SourceAbility, SourceModule } from '../project/source-module.js';
import { compileWithPages, withPages, type PagedScript } from './compile-pages.js';
import { ResourceTable } from '../project/resource-table.js';

export interface BuiltProject {
  appPackage: AppPackage;
  /** What the project uses that softbus lacks, or that a current device may refuse. */
  warnings: string[];
}

export interface BuildOptions {
  /** From the name of a platform module, a package or a global to a file that is compiled in its place. */
  standIns?: Record<string, string>;
  /** A folder in which compiled pages and packages are kept for the next build. */
  cache?: string;
  /** Is to count what the scripts run. */
  recorder?: CoverageRecorder;
}

const STAGE_SCRIPT = 'stage';

const originOf = (folder: string): string =>
  createHash('sha256').update(nativePathOf(folder)).digest('hex').slice(0, 32);

/** Gathers the modules of one app into a package. */
export class PackageBuilder {
  readonly #root: string;
  readonly #ui: NonNullable<Surroundings['ui']>;
  readonly #stage: StageScript;
  /** By ability: compiles it alone, or has done so. */
  readonly #alone = new Map<AbilityManifest, () => Promise<CompiledSource>>();
  readonly #sources: SourceModule[] = [];
  /** By name, with their folders. */
  readonly #shared = new Map<string, [string, SourceModule]>();
  readonly #modules: ModuleManifest[] = [];
  readonly #abilities: AbilityManifest[] = [];
  readonly #scripts: AppPackage['scripts'] = {};
  readonly #resources = new ResourceTable((file, message) =>
    this.warn(`${relative(this.#root, file)}: ${message}`),
  );
  readonly #warnings = new Set<string>();

  readonly #standIns = new Map<string, string>();
  readonly #mocks: ImportMocks[];
  readonly #recorder: CoverageRecorder | undefined;

  constructor(root: string, { standIns = {}, cache, recorder }: BuildOptions, mocks: ImportMocks[] = []) {
    this.#root = root;
    this.#mocks = mocks;
    this.#recorder = recorder;
    this.#stage = new StageScript(root);
    this.#ui = {
      root,
      cache,
      compiled: new Map(),
      warn: (file, { line, text }) => this.warn(`${relative(root, file)}:${line}: ${text}`),
    };
    for (const [name, file] of Object.entries(standIns)) {
      const found = findSource(resolve(file));
      if (!found) throw failure('bad-file', file, `the stand-in for ${name} does not exist`);
      this.#standIns.set(name, realpathSync(found));
    }
  }

  /** A HAR is passed over: all that it has comes in with the modules that use it. A shared module waits for the rest. */
  async addModule(folder: string, source: SourceModule): Promise<void> {
    if (source.isLibrary) {
      if (source.module.type === 'shared') this.#shared.set(source.module.name, [folder, source]);
      if (source.model === 'stage') return;
      for (const { manifest } of source.abilities)
        this.warn(`${manifest.name} is in a library module, so softbus does not run it.`);
      return;
    }
    this.#requireFit(source);
    this.#sources.push(source);
    const users = [...new Set([folder, enclosingProject(this.#root)])];
    const used = librariesUsedBy(users, (name) => this.#standIns.has(name));
    const { folders: libraries, modules: libraryModules } = used;
    for (const warning of used.warnings) this.warn(warning);
    for (const [place, shared] of used.shared) this.#shared.set(shared.module.name, [place, shared]);
    if (source.module.type === 'shared') this.#stage.addPages(source.module.name, source.pages);
    for (const each of [source, ...libraryModules]) this.#addRoutes(each);
    this.#resources.addModule(
      source.module.name,
      [...source.resources, ...libraries.map((each) => join(each, 'src', 'main', 'resources'))],
      source.module.type === 'shared' || source.abilities.some(({ pages, layouts }) => pages ?? layouts)
        ? ['ets', 'js'].map((language) => join(dirname(source.file), language))
        : undefined,
    );
    const permissions = [source, ...libraryModules].flatMap((module) => module.permissions);
    for (const { name, problem } of source.abilities.map(({ manifest }) => manifest)) {
      if (problem) this.warn(`${relative(this.#root, source.file)}: ${problem}. So ${name} cannot start.`);
    }
    const { mainAbility } = source.module;
    if (mainAbility !== '' && !source.abilities.some(({ manifest }) => manifest.name === mainAbility)) {
      this.warn(
        `The main ability of module ${source.module.name}, "${mainAbility}", is none of its abilities.`,
      );
    }
    const { name, description } = source.module;
    this.#modules.push({
      ...source.module,
      libraries: libraryModules.map(({ module }) => module.name),
      description: description && this.#resources.resolve(name, description),
      iconId: this.#resources.idOf(name, source.module.icon),
      permissions: [...new Set(permissions)],
      permissionRequests: [source, ...libraryModules]
        .flatMap(({ module }) => module.permissionRequests ?? [])
        .map((request) => ({ ...request, reason: this.#resources.resolve(name, request.reason) })),
      origins: users.map(originOf),
      stage: source.stage && (await this.#compile(source.stage)),
    });
    for (const ability of source.abilities) this.#abilities.push(await this.#compile(ability));
    if (source.model === 'stage') await this.#adoptAbilities(source, libraryModules);
  }

  #addRoutes({ file, readRoutes }: SourceModule): void {
    let routes: Route[] = [];
    try {
      routes = readRoutes?.() ?? [];
    } catch (error) {
      if (!(error instanceof SoftbusError)) throw error;
      this.warn(`A route map is left out. ${error.message}`);
    }
    for (const route of routes) {
      const first = this.#stage.addRoute(route);
      if (first)
        this.warn(
          `${relative(this.#root, file)}: its route map names "${route.name}" again, which leads to ${first.pageSourceFile}. Give each route a name of its own.`,
        );
    }
  }

  /** A HAR's abilities become those of the first module that uses it. */
  async #adoptAbilities({ module, pages }: SourceModule, libraries: SourceModule[]): Promise<void> {
    for (const ability of libraries.flatMap(({ abilities, model }) => (model === 'stage' ? abilities : []))) {
      if (this.#abilities.some(({ name }) => name === ability.manifest.name)) continue;
      const manifest = { ...ability.manifest, moduleName: module.name };
      if (manifest.problem) this.warn(`${manifest.problem}, in a library. So ${manifest.name} cannot start.`);
      this.#abilities.push(await this.#compile({ ...ability, manifest, pages }));
    }
  }

  /** Adding one may bring more. */
  async #addSharedModules(app: SourceModule['app']): Promise<void> {
    for (const [name, [folder, source]] of this.#shared) {
      if (!this.#sources.some(({ module }) => module.name === name))
        await this.addModule(folder, { ...source, app, isLibrary: false });
    }
  }

  async addAbility(manifest: AbilityManifest, source: Source): Promise<void> {
    this.#abilities.push(await this.#compile({ manifest, source, kind: manifest.type }));
  }

  /** Whether the code or the pages of an ability that was added import Hypium. */
  async usesHypium(abilityName: string): Promise<boolean> {
    for (const [{ name }, compiled] of this.#alone)
      if (name === abilityName && (await compiled()).usesHypium) return true;
    return false;
  }

  warn(warning: string): void {
    this.#warnings.add(warning);
  }

  async finish(): Promise<BuiltProject> {
    const main = this.#sources.find(({ module }) => module.type === 'entry') ?? this.#sources[0];
    if (!main?.app) throw failure('no-project', this.#root, 'holds only library modules');
    this.#requireSomeSource();
    await this.#addSharedModules(main.app);
    this.#stage.bundleName = main.app.bundleName;
    if (!this.#stage.isEmpty) await this.#keep(STAGE_SCRIPT, await this.#compilePaged(this.#stage));
    const manifest = {
      ...main.app,
      ...apiLevelsOf(enclosingProject(this.#root), main.app),
      label: this.#resources.resolve(main.module.name, main.app.label),
      description: main.app.description && this.#resources.resolve(main.module.name, main.app.description),
      iconId: this.#resources.idOf(main.module.name, main.app.icon),
      permissions: [...new Set(this.#modules.flatMap(({ permissions = [] }) => permissions))],
      modules: this.#modules,
      abilities: this.#abilities,
    };
    return {
      appPackage: {
        manifest,
        scripts: this.#scripts,
        resources: this.#resources.resources,
        ...this.#resources.assets.ofPackage,
        origin: originOf(this.#root),
      },
      warnings: [...this.#warnings],
    };
  }

  #buildProfile(): Surroundings['buildProfile'] {
    const {
      bundleName = '',
      versionCode = 0,
      versionName = '',
      bundleType = 'app',
    } = this.#sources[0]?.app ?? {};
    const names = { BUILD_MODE_NAME: 'debug', PRODUCT_NAME: 'default', TARGET_NAME: 'default' };
    return {
      BUNDLE_NAME: bundleName,
      BUNDLE_TYPE: bundleType,
      VERSION_CODE: versionCode,
      VERSION_NAME: versionName,
      DEBUG: true,
      ...names,
    };
  }

  #requireSomeSource(): void {
    if (this.#abilities.some(({ script }) => script)) return;
    for (const { file, abilities } of this.#sources)
      for (const { manifest } of abilities)
        if (manifest.problem) throw failure('bad-file', file, manifest.problem);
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

  async #compile({
    manifest,
    source,
    kind,
    pages,
    hml,
    layouts,
    isIdle,
  }: SourceAbility): Promise<AbilityManifest> {
    const resolved = (text: ManifestText): ManifestText => this.#resources.resolve(manifest.moduleName, text);
    const described: AbilityManifest = {
      ...manifest,
      label: resolved(manifest.label),
      description: resolved(manifest.description),
      iconId: this.#resources.idOf(manifest.moduleName, manifest.icon),
    };
    for (const { written, id } of [described.label, described.description]) {
      if (id === 0 && written.startsWith('$string:'))
        this.warn(`${manifest.name} names ${written}, which is no string resource.`);
    }
    if (source === undefined) {
      if (!manifest.problem && !isIdle)
        this.warn(`${manifest.name} is a ${kind} ability, which softbus does not run.`);
      return described;
    }
    if (layouts && Object.keys(layouts).length > 0) described.cardScript = await this.#compileCards(layouts);
    const compileAlone = (): Promise<CompiledSource> =>
      pages && typeof source === 'string'
        ? this.#compilePaged(
            hml
              ? withHmlPages(source, pages, hml, (warning) => this.warn(warning))
              : withPages(source, pages),
          )
        : compile(this.#root, source, this.#surroundings());
    if (manifest.model === 'stage') {
      this.#stage.add(manifest.moduleName, manifest.name, source, pages);
      this.#alone.set(manifest, compileAlone);
      return { ...described, script: STAGE_SCRIPT };
    }
    const compiled = await compileAlone();
    this.#alone.set(manifest, () => Promise.resolve(compiled));
    const script = `ability-${Object.keys(this.#scripts).length}`;
    await this.#keep(script, compiled);
    return { ...described, script };
  }

  async #compileCards(layouts: Pages): Promise<string> {
    const name = `cards-${Object.keys(this.#scripts).length}`;
    const script = cardScript(this.#root, layouts, (warning) => this.warn(warning));
    await this.#keep(name, await this.#compilePaged(script));
    return name;
  }

  #surroundings(): Omit<Surroundings, 'ui'> {
    return {
      standIns: this.#standIns,
      mocks: this.#mocks,
      keepsUnused: this.#recorder !== undefined,
      buildProfile: this.#buildProfile(),
    };
  }

  #compilePaged(script: PagedScript): Promise<CompiledSource> {
    const surroundings = { ...this.#surroundings(), ui: this.#ui };
    return compileWithPages(this.#root, script, surroundings, (warning) => this.warn(warning));
  }

  async #keep(name: string, compiled: CompiledSource): Promise<void> {
    const { script, warnings } = await reviewScript(this.#root, compiled);
    this.#scripts[name] = this.#recorder?.track(this.#root, script) ?? script;
    for (const warning of warnings) this.warn(warning);
  }
}
