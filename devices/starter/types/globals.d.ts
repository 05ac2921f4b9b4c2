// What an app has besides the platform's modules, as far as this project uses it.
declare const console: Record<'debug' | 'log' | 'info' | 'warn' | 'error', (...values: unknown[]) => void>;
declare function setTimeout(handler: () => void, delay?: number): number;
declare function clearTimeout(id: number): void;
declare function setInterval(handler: () => void, delay?: number): number;
declare function clearInterval(id: number): void;

declare module '@ohos/hypium' {
  type Body = (done: () => void) => unknown;
  export function describe(name: string, body: () => void): void;
  export function it(name: string, filter: number, body: Body): void;
  export const beforeAll: (body: Body) => void;
  export const beforeEach: typeof beforeAll;
  export const afterEach: typeof beforeAll;
  export const afterAll: typeof beforeAll;
  export function expect(actual?: unknown): Record<`assert${string}`, (...expected: unknown[]) => void>;
}
