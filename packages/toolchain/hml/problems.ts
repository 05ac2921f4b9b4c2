/** Hears what is wrong with a file of markup or styles. */
export interface Report {
  warn(file: string, line: number, text: string): void;
  /** The page will show this in the place of its content. */
  fail(file: string, line: number, text: string): void;
}
