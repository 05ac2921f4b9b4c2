export type { DeviceClient } from './device-client.js';
export type { LabOptions } from './lab-plan.js';
export { Lab } from './lab.js';
export { startLab, type RunningLab, type StartOptions } from './start-lab.js';
