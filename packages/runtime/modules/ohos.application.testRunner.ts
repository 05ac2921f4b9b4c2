interface TestRunner {
  onPrepare(): void;
  onRun(): void;
}

export type { TestRunner as default };
