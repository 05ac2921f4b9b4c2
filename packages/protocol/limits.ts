const KIB = 1024;
const MIB = 1024 * KIB;

/** Every size and deadline that softbus enforces. docs/reference/limits.md explains them. */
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
  logQueueBytes: 32 * MIB,
  tracedCallsPerSecond: 50,
  unreadWatchBytes: 16 * MIB,
  /** For one ability. A link carries the calls of many, and so has `linkShares` times these four. */
  callsInFlight: 16_384,
  queuedBytes: 64 * MIB,
  queuedLargeBytes: 256 * MIB,
  objects: 65_536,
  linkShares: 4,
  connections: 4096,
  /** A larger payload takes the relay, and so does any while more than `routeBacklogBytes` wait to leave. */
  routePayloadBytes: 2 * MIB,
  routeBacklogBytes: 4 * MIB,
  /** Direct routes of one thread, as their caller and as their Service. */
  routesOut: 16,
  routesIn: 256,
  /** Of one app. */
  wantAgents: 1000,
  wantAgentBytes: 16 * MIB,
  notifications: 300,
  notificationsOfApp: 100,
  notificationsShown: 20,
  notificationBytes: 200 * KIB,
  notificationTextBytes: 3 * KIB,
  notificationButtons: 3,
  /** Of one app with one peer. */
  sessions: 64,
  sessionTextBytes: KIB - 1,
  /** What a session has sent, and the other app has yet to handle. */
  sessionSends: 4096,
  sessionBytes: 32 * MIB,
  invitationMs: 20_000,
  uiNodes: 100_000,
  /** Nodes that lie deeper are neither drawn nor listed. */
  uiDepth: 256,
  uiTextChars: 100_000,
  canvasMarks: 20_000,
  canvasBytes: 8 * MIB,
  /** One mark or image. It must fit in a control message. */
  canvasEntryBytes: 3 * MIB,
  assetBytes: 512 * MIB,
  packedAssetBytes: 8 * MIB,
  assetPieceBytes: MIB,
  forms: 256,
  formDataBytes: 200 * KIB,
  dataPieceBytes: 512 * KIB,
  dataAnswerMs: 60_000,
  databaseBusyMs: 2000,
  storesPerApp: 256,
  storeBytes: 2048 * MIB,
  /** A page always has room for one entry. */
  syncPageBytes: 256 * KIB,
  syncMessageBytes: 16 * MIB,
  /** Between an app and its device's data service. */
  dataMessageBytes: 640 * MIB,
  distributedFileBytes: 4096 * MIB,
  /** Files and folders, of one app. */
  distributedFiles: 65_536,
  fileChunkBytes: 256 * KIB,
  /** How long a file operation waits for linked devices: a Sync form, any other, and for one that is silent. */
  fileBlockMs: 5000,
  fileWaitMs: 60_000,
  fileSilenceMs: 3000,
  tunnelPieceBytes: 32 * KIB,
  tunnelWindowBytes: 256 * KIB,
  /** A store's keys are held in memory while its owner looks at it. */
  viewedKeys: 2_000_000,
  /** A page of keys or entries for the owner ends once it is this long. */
  viewPageCharacters: 128 * KIB,
  /** With more than this unhandled, a one-way call completes only when it has been handled. */
  oneWayWindowCalls: 1024,
  oneWayWindowBytes: 4 * MIB,
  unauthenticatedConnections: 128,
  discoveredDevices: 256,
  addressesPerPeer: 4,
  addressesPerName: 256,
  pairingMessageBytes: 4 * KIB,
  pinTries: 3,
  pairingStepMs: 60_000,
  pairingMs: 120_000,
  firstPairingRestMs: 5000,
  longestPairingRestMs: 3_600_000,
  /** Twice this must fit in a handshake. */
  delayMs: 2000,
  connectMs: 1500,
  handshakeMs: 5000,
  heartbeatMs: 1000,
  silenceMs: 4000,
  /** A device with more links than this pings less often. */
  crowdLinks: 8,
  crowdHeartbeatMs: 2000,
  crowdSilenceMs: 4500,
  /** In a crowd, a link that has carried nothing for this long is pinged less often still. */
  restAfterMs: 10_000,
  restingHeartbeatMs: 3000,
  launchMs: 20_000,
  lifecycleCallbackMs: 10_000,
  /** Under the limit above, so that a spinning callback is reported with its stack. */
  stuckThreadMs: 8000,
  orderedEventMs: 10_000,
  stopGraceMs: 2000,
} as const;
