import { copyFileSync, existsSync, renameSync, rmSync } from 'node:fs';
import { messageOf } from '../../protocol/index.js';
import { BusinessError } from '../host/business-error.js';
import { warn } from '../host/current-host.js';
import type { Table } from './result-set.js';
import { openDatabase, type Database } from './sqlite.js';
import type { ValueType } from './values.js';

const INNER_ERROR = 14_800_000;

/** The library tells only SQLite's message. */
const CODES: [RegExp, number][] = [
  [/malformed|not a database/, 14_800_011],
  [/database is locked/, 14_800_024],
  [/constraint failed/, 14_800_032],
  [/already closed/, 14_800_014],
];

/** The library gives rows by column name, which loses repeated names, their order, and those of an empty result. */
interface StatementInsides {
  _bind(values: ValueType[]): void;
  _step(): boolean;
  _getColumnNames(): string[];
  _getRow(keys: number[], expand: false): Record<number, ValueType>;
}

/** This thread's connection to one database file. */
export class Connection {
  readonly #path: string;
  #database: Database;
  #savepoints = 0;

  constructor(path: string) {
    this.#path = path;
    this.#database = guarded('opening the database', () => openDatabase(path));
  }

  get isOpen(): boolean {
    return this.#database.isOpen;
  }

  run(sql: string, values: ValueType[] = []): { changes: number; rowId: number } {
    const { changes, lastInsertRowid } = guarded(sql, () => this.#database.run(sql, values));
    return { changes, rowId: Number(lastInsertRowid) };
  }

  query(sql: string, values: ValueType[] = []): Table {
    return guarded(sql, () => {
      const statement = this.#database.prepare(sql);
      try {
        const insides = statement as unknown as StatementInsides;
        insides._bind(values);
        const columnNames = insides._getColumnNames();
        const [keys, rows] = [[...columnNames.keys()], [] as ValueType[][]];
        while (insides._step()) rows.push(Object.values(insides._getRow(keys, false)));
        return { columnNames, rows };
      } finally {
        statement.finalize();
      }
    });
  }

  /** Transactions nest, as on the platform. */
  begin(): void {
    if (this.isOpen && !this.#database.inTransaction) this.#savepoints = 0;
    this.run(`SAVEPOINT level${this.#savepoints}`);
    this.#savepoints++;
  }

  end(commits: boolean): void {
    if (this.#savepoints === 0 || !this.#database.inTransaction) {
      warn(`${commits ? 'commit' : 'rollBack'} does nothing, because no transaction has begun.`);
      return;
    }
    const name = `level${this.#savepoints - 1}`;
    if (!commits) this.run(`ROLLBACK TO ${name}`);
    this.run(`RELEASE ${name}`);
    this.#savepoints--;
  }

  atomically<Result>(work: () => Result): Result {
    this.begin();
    try {
      const result = work();
      this.end(true);
      return result;
    } catch (error) {
      if (this.#database.inTransaction) this.end(false);
      throw error;
    }
  }

  backUpTo(path: string): void {
    const draft = `${path}.draft`;
    rmSync(draft, { force: true });
    this.run('VACUUM INTO ?', [draft]);
    renameSync(draft, path);
  }

  restoreFrom(path: string): void {
    if (!existsSync(path)) throw new BusinessError(INNER_ERROR, 'There is no backup of that name.');
    const draft = `${this.#path}.draft`;
    copyFileSync(path, draft);
    this.close();
    renameSync(draft, this.#path);
    this.#database = openDatabase(this.#path);
  }

  close(): void {
    if (this.isOpen) this.#database.close();
  }
}

function guarded<Result>(sql: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const problem = messageOf(error);
    const message = `SQLite refused ${sql.slice(0, 200)}: ${problem}`;
    warn(message);
    throw new BusinessError(CODES.find(([pattern]) => pattern.test(problem))?.[1] ?? INNER_ERROR, message);
  }
}
