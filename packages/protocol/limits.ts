const KIB = 1024;
const MIB = 1024 * KIB;

/** Every size and deadline that softbus enforces. docs/architecture.md explains each. */
export const LIMITS = {
  /** Binder's receive area: 1 MiB less two pages. */
  parcelBytes: MIB - 8 * KIB,
  rawDataBytes: 128 * MIB,
  frameBytes: 132 * MIB,
  controlMessageBytes: 4 * MIB,
  messageDepth: 64,
  wantBytes: 200 * KIB,
  appPackageBytes: 256 * MIB,
  appMemoryMiB: 2048,
  logMessageChars: 64 * KIB,
  logFileBytes: 16 * MIB,
  handshakeMs: 5000,
  heartbeatMs: 1000,
  missedHeartbeats: 4,
  launchMs: 20_000,
  lifecycleCallbackMs: 10_000,
  /** Under the limit above, so that a spinning callback is reported with its stack. */
  stuckThreadMs: 8000,
  orderedEventMs: 10_000,
  stopGraceMs: 2000,
} as const;
