// What `import … from 'softbus'` gives. docs/reference/library.md describes it, and all of it is a promise to users.
export {
  SoftbusError,
  type AbilityState,
  type AppStatus,
  type DataCell,
  type DataCopy,
  type DataQuery,
  type DataRow,
  type DataView,
  type DeviceStatus,
  type ErrorCode,
  type LabStatus,
  type LogRecord,
  type PeerStatus,
  type StoreStatus,
  type UiElement,
  type UiPoint,
} from '../protocol/index.js';
export { rpc } from '../kits/index.js';
export type { Client, ClientOptions, Connection, Destination } from './client.js';
export type { DebugOptions, DebugPort } from './debug-port.js';
export type { Device } from './device.js';
export { join, type JoinOptions } from './join.js';
export { openLab, startLab, type InstallOptions, type Lab, type StartLabOptions } from './lab.js';
export type { LogFilter, LogQuery, WaitOptions } from './waiting.js';
export type { Screen } from './screen.js';
