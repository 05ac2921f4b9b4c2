import type { AppManifest } from './manifest.js';

/** That of OpenHarmony 4.0, for a project that names no level. */
const DEFAULT_API_LEVEL = 10;

interface ApiRule {
  since: number;
  /** Its line in docs/reference/api-levels.md. */
  says: string;
}

/** Every behaviour that depends on the API level that a project targets. */
export const API_RULES = {
  deviceManagerThrows: {
    since: 9,
    says: 'A device manager throws when a discovery, a publication or a pairing is under way already, and when there is nothing to unpair.',
  },
  discoveryFindsLinkedDevices: {
    since: 10,
    says: '`startDeviceDiscovery` without a filter also finds the devices that are online. Before, those are only in the trusted list.',
  },
  abilityErrorsReworded: {
    since: 20,
    says: "The messages of errors 16000004, 16000019, 16200001, 16200002 and 16200005 are OpenHarmony 6.0's. Before, they are the earlier wording.",
  },
  httpErrorsReworded: {
    since: 20,
    says: "The messages of `@ohos.net.http`'s errors are OpenHarmony 6.0's. Before, they are 4.0's.",
  },
  abilityErrorsNameTheArgument: {
    since: 12,
    says: 'The message of error 401 from a Caller, a Callee, `appManager`, `abilityManager` and `errorManager` names the argument.',
  },
  appEventsAreTakenSingly: {
    since: 12,
    says: "A `hiAppEvent` holder's `takeNext` gives one event, unless it is told otherwise. Before, it gives up to 512 KiB of them.",
  },
  dialogsStandLow: {
    since: 10,
    says: 'On an upright phone, a dialog with `DialogAlignment.Default` stands at the bottom. Before, it is centred.',
  },
  dialogsAreCentred: {
    since: 12,
    says: 'A dialog with `DialogAlignment.Default` is centred again, on every device.',
  },
  controlsReportAppChanges: {
    since: 9,
    says: "A field, a `Toggle`, a `Checkbox`, a `Radio` and a `Rating` call `onChange` for the app's own changes too.",
  },
  dataSourceErrorsAreUncaught: {
    since: 9,
    says: "What a data source throws while it takes or drops its listener is the app's error. Before, it is logged, and `LazyForEach` draws its rows.",
  },
  imagesKeepTheirRatio: {
    since: 9,
    says: "An `Image` without a size is as large as its parent allows, in its picture's ratio. Before, it takes the whole width of any parent but a row.",
  },
  gridItemsChooseCells: {
    since: 9,
    says: 'Of the `GridItem`s that name one start, the first gets that cell. Before, all of them take the next free cells.',
  },
  brightnessIsUnbounded: {
    since: 9,
    says: 'A `brightness` above 2 washes a component out. Before, it is ignored.',
  },
  undefinedUndoesAttributes: {
    since: 10,
    says: 'An attribute that is given `undefined` undoes what it was given earlier in the chain. Before, that stands.',
  },
  blanksKeepTheirSize: {
    since: 10,
    says: 'A `Blank` with a size along its row or column keeps it. Before, it stretches all the same.',
  },
  scrollsCentreContent: {
    since: 9,
    says: 'A `Scroll` centres content that is shorter than itself. Before, the content is at its start.',
  },
  fieldsKeepFirstValues: {
    since: 9,
    says: "A component's plain, `@State` and `@Provide` fields take only the first value that its parent gives. Before, they take each new one.",
  },
  edgesFollowWidth: {
    since: 9,
    says: "A top or bottom margin or padding in percent is a share of the parent's width. Before, it is one of its height.",
  },
  divsWrapTheirContent: {
    since: 6,
    says: 'An HML `div` without a size is as large as its content. Before, it takes all the room along its direction.',
  },
  hmlButtonsAreGrey: { since: 9, says: 'An HML button without a `type` is grey. Before, it is blue.' },
  checkboxesAreRound: { since: 11, says: 'A `Checkbox` is round, unless it is given a shape.' },
  inputFilterReplacesType: {
    since: 11,
    says: "A field's `inputFilter` replaces the filter of its `type`. Before, both apply.",
  },
  radiosShowTicks: { since: 12, says: 'A checked `Radio` shows a tick. Before, it shows a dot.' },
  buttonsAreRectangles: {
    since: 18,
    says: 'A `Button` without a type is a rounded rectangle. Before, it is a capsule, which ignores `borderRadius`.',
  },
  contentSlotIsLeast: {
    since: 12,
    says: 'A notification slot of type `CONTENT_INFORMATION` starts at `LEVEL_MIN`. Before, it starts at `LEVEL_LOW`.',
  },
  unknownIdReworded: {
    since: 18,
    says: 'The message of error 16000003 from `errorManager` no longer starts with "Input error."',
  },
  noMatchHasOwnCode: {
    since: 12,
    says: 'An implicit Want that matches nothing fails with 16000019 in the Stage model. Before, the code is 16000050.',
  },
  hookErrorFailsXtsCase: {
    since: 11,
    says: 'In a suite with a `Test.json`, a hook that throws or times out fails its case. Before, that is only logged.',
  },
  continuationNeedsNoDatasync: {
    since: 12,
    says: 'Continuation needs no `DISTRIBUTED_DATASYNC`, nor does a data object that travels with it. A remote start or connect needs it at every level.',
  },
  sessionIdsAreWords: {
    since: 12,
    says: "A data object's `setSessionId` throws 401 unless the id has 1 to 128 letters, digits and underscores.",
  },
  takenSessionReworded: {
    since: 14,
    says: 'The message of error 15400001 from a data object is about the in-memory database. Before, it is "create table failed".',
  },
  takenSessionExplained: {
    since: 20,
    says: 'The message of error 15400001 from a data object goes on to name the likely cause.',
  },
  commonEventErrorsNameTheType: {
    since: 12,
    says: 'The message of error 401 from `commonEventManager` goes on to name the type that was expected.',
  },
  commonEventsAreRationed: {
    since: 20,
    says: 'More than 20 common events in 5 ms fail with 1500003, and more than 200 subscribers with 1500010.',
  },
  readTextChecksEncoding: {
    since: 10,
    says: '`readText` refuses an encoding other than UTF-8. Before, it reads UTF-8 whatever it is given.',
  },
  recursiveMkdirNeedsNewFolder: {
    since: 11,
    says: '`fs.mkdir` with `recursion` fails with 13900015 when the folder exists.',
  },
  securityLabelsOnlyRise: {
    since: 12,
    says: 'A file with no security label has `s3`, and a label that was set cannot be lowered. Before, no label reads as an empty string.',
  },
  databaseErrorsAreFiner: {
    since: 12,
    says: "A relational store's codes and messages are OpenHarmony 6.0's, such as 14800021 for bad SQL and 14800012 for a cursor on no row. Before, those are 14800000 and 14800013.",
  },
  databasesAreStricter: {
    since: 12,
    says: 'A relational store throws at the call for a missing `securityLevel`, an empty `ValuesBucket` or a value of no known type in one, two assets of one name and use after `close`, and `execute` refuses a query.',
  },
  emptyBlobIsKept: {
    since: 12,
    says: 'A relational store keeps an empty `Uint8Array`. Before, it stores null.',
  },
  restoreKeepsBackup: {
    since: 12,
    says: "A relational store's `restore` leaves the backup. Before, it uses the backup up.",
  },
  batchInsertReplaces: {
    since: 12,
    says: '`batchInsert` replaces a row that conflicts. Before, it inserts nothing and gives -1.',
  },
  securityLevelMayRise: {
    since: 12,
    says: 'A relational store can be opened again with a higher `securityLevel`. Before, any change fails.',
  },
  encryptIsRemembered: {
    since: 14,
    says: 'A relational store can be opened again with another `encrypt`, which is ignored. Before, that fails.',
  },
  utilityErrorsReworded: {
    since: 12,
    says: "The messages of errors from `util` and `buffer` are OpenHarmony 6.0's. Before, they are the earlier wording.",
  },
  cachePutCorrected: {
    since: 11,
    says: "An LRU cache's `put` gives the value that was put, and tells `afterRemoval` which entry it evicted. Before, it gives the value that was replaced, and tells of the entry that was put.",
  },
  bufferFromNamesTheType: {
    since: 15,
    says: 'The message of error 401 from `buffer.from` names the type that it was given. Before, it always says "string".',
  },
  emptyTextIsNotEncoded: {
    since: 18,
    says: 'A UTF-8 `TextEncoder` gives undefined for an empty string. Before, it gives an empty array.',
  },
  decodedZerosAreSpaces: {
    since: 12,
    says: "A UTF-8 `TextDecoder`'s `decode` and `decodeWithStream` turn a zero byte into a space. Before, the text ends there.",
  },
  containerErrorsReworded: {
    since: 12,
    says: 'A container asks for a "small integer" as an index, and its range error says when it is empty. Before, it asks for a "number".',
  },
  treeSetBoundsAreAnyValue: {
    since: 12,
    says: "A TreeSet's `getLowerValue` and `getHigherValue` take any value. Before, they take a string or a number.",
  },
  urlErrorsReworded: {
    since: 12,
    says: 'The message of error 401 from `url` and `uri` has a space after "Parameter error.", and that of 10200002 from `uri` names the part at fault.',
  },
  missingUriPartIsNull: {
    since: 11,
    says: "A part that a `URI` lacks is null. Before, it is the string `'null'`.",
  },
  xmlTokenComesFirst: {
    since: 11,
    says: '`XmlPullParser` reports a start tag before its attributes. Before, it does so after them, with a count of 0.',
  },
  xmlEntitiesAreEvents: {
    since: 12,
    says: 'To `XmlPullParser`, an entity at the start of a text is an `ENTITY_REFERENCE` event. Before, it is part of the text.',
  },
  xmlElementsNameParent: {
    since: 13,
    says: "`convertxml` gives each element its parent's name, under `parentKey`.",
  },
  preferencesTakeMore: {
    since: 12,
    says: "In preferences, a key has up to 1,024 bytes and a value 16 MiB, and messages are OpenHarmony 6.0's. Before, the limits are 80 and 8,192 bytes.",
  },
  tasksTransferBuffers: {
    since: 11,
    says: "A task's `ArrayBuffer` arguments are transferred unless a list says otherwise, and the runs of one `Task` take turns. Before, they are copied, and the runs may overlap.",
  },
  canceledTasksReject: {
    since: 11,
    says: 'A canceled task rejects with an error, even one that was running. Before, one that waited rejects with `undefined`, and one that ran gives its result.',
  },
  unheardWorkerErrorsAreThrown: {
    since: 11,
    says: "A worker's error that no handler hears is uncaught in the thread that started it. Before, only the worker ends.",
  },
  workerPathsAreChecked: {
    since: 12,
    says: "A worker's constructor throws 10200007 for a file that the app lacks. Before, the worker starts and ends.",
  },
  threadErrorsReworded: {
    since: 12,
    says: "The messages of `worker` and `taskpool` are OpenHarmony 6.0's, and an app may have 64 `ThreadWorker`s. Before, they are the earlier wording, and it may have 8.",
  },
  exactLocationNeedsApproximate: {
    since: 9,
    says: 'A request for `LOCATION` is invalid unless `APPROXIMATELY_LOCATION` is held or asked for with it.',
  },
  kvSyncIsAskedFor: {
    since: 11,
    says: "A KV store's `autoSync` is false unless it is given. Before, it is true.",
  },
  kvErrorsAreNumbers: {
    since: 12,
    says: 'The code of an error from `distributedKVStore` is a number, and a bad store id or backup name throws at the call. Before, the code is a string, and those fail the promise.',
  },
  kvBatchesAreUncounted: {
    since: 12,
    says: 'A batch or a transaction of a KV store may have more than 128 entries.',
  },
  kvClosedResultSetThrows: {
    since: 12,
    says: "A KV store's result set throws once it is closed. Before, it is empty, with a count of -1.",
  },
  kvSchemasHaveDefaults: {
    since: 11,
    says: "A field's `default` fills in for it in a KV store's values, and a schema's `indexes` may be empty.",
  },
  windowStageResumes: {
    since: 11,
    says: '`windowStageEvent` also comes with `RESUMED` and `PAUSED`.',
  },
  sizesOverflowParents: {
    since: 10,
    says: 'A component that is given a width in vp keeps it in a narrower parent. Before, it is made to fit.',
  },
  gridColumnsFollowBreakpoints: {
    since: 20,
    says: 'A `GridRow` has 2, 4, 8 or 12 columns by its breakpoint, unless `columns` is given. Before, it has 12.',
  },
  navigationSplits: {
    since: 9,
    says: 'A `Navigation` without a `mode` has two columns where it is wide enough.',
  },
  sideBarsAreWider: {
    since: 10,
    says: "A `SideBarContainer`'s bar is at least 240 vp wide unless told otherwise. Before, it is 200 vp.",
  },
} satisfies Record<string, ApiRule>;

export const apiLevelOf = ({ apiLevel }: Pick<AppManifest, 'apiLevel'>): number =>
  apiLevel ?? DEFAULT_API_LEVEL;

export const follows = (app: Pick<AppManifest, 'apiLevel'>, rule: keyof typeof API_RULES): boolean =>
  apiLevelOf(app) >= API_RULES[rule].since;
