/** What a page's module exports as `$entry`. */
export interface Entry {
  struct: new () => object;
  storage?: unknown;
}

export interface NamedRoute {
  entry: Entry;
  /** Its file below `ets`, as a URL would name it. */
  path: string;
}

/** As on the platform, a route has its name once its file has run, and for every window of the engine. */
export const namedRoutes = new Map<string, NamedRoute>();

export function nameRoute(name: unknown, entry: Entry, path: string): void {
  if (typeof name === 'string' && name !== '') namedRoutes.set(name, { entry, path });
}

/** An entry of a module's route map. */
export interface MappedRoute {
  name: string;
  pageSourceFile: string;
  buildFunction: string;
  data: Record<string, unknown>;
  /** Runs its file, and gives what that exports. */
  load(): Record<string, unknown>;
}

/** Those of all the app's modules, by name. */
export const routeMap = new Map<string, MappedRoute>();
