export type { DeviceClient } from './device-client.js';
export { readLabFile, type LabOptions } from './lab-plan.js';
export { Lab } from './lab.js';
export { startLab, type RunningLab, type StartOptions } from './start-lab.js';
export { junitXml } from './testing/junit.js';
export { runTests, type TestOptions } from './testing/run-tests.js';
export { summaryOf, type CaseReport, type TestReport } from './testing/test-report.js';
export { inThrowawayLab } from './throwaway-lab.js';
