export { bootDevice, type BootOptions } from './boot.js';
export type { PeerReference } from './control/contract.js';
export type { ControlCommands, ProcessCommands } from './control/contract.js';
export type { BootReport, ParentOrder } from './main.js';
export { DeviceFolder, type DeviceAddress } from './storage/device-folder.js';
export { LOG_FORMAT_VERSION, olderLogOf } from './storage/log-file.js';
export { Tenancy, type Tenant } from './storage/tenancy.js';
