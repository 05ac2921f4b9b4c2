// The parts of Hypium that softbus touches. They are alike from OpenHarmony 3.2's copy to the current one.

export interface Spec {
  description: string;
  fail?: unknown;
  error?: unknown;
  isSkip?: boolean;
  /** In copies that record a failed assertion instead of throwing it. */
  addExpectationResult?(result: {
    pass: boolean;
    message?: string;
    checkFunc?: string;
    actualValue?: unknown;
  }): void;
}

export interface Suite {
  description: string;
  specs: Spec[];
  childSuites: Suite[];
  hookError?: unknown;
}

type Matchers = Record<string, unknown>;

interface Services {
  suite: { rootSuite: Suite };
  spec: { getCurrentRunningSpec(): Spec | null | undefined };
  config: { setSupportAsync(value: boolean): void };
  expect: { wrapMatchers(actual: unknown): Matchers };
}

export interface Core {
  init(): void;
  getDefaultService<Name extends keyof Services>(name: Name): Services[Name];
  subscribeEvent(kind: 'task' | 'spec', listener: object): void;
}
