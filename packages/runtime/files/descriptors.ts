// An ability's file descriptors are numbers of its own, so that app code cannot close the runtime's.
import { systemError } from './file-errors.js';
import type { OpenFile } from './open-file.js';

const FIRST_DESCRIPTOR = 3;
const files = new Map<number, OpenFile>();

/** Takes over one hold on the file, and gives it the lowest free number. */
export function describe(file: OpenFile): number {
  let fd = FIRST_DESCRIPTOR;
  while (files.has(fd)) fd++;
  files.set(fd, file);
  return fd;
}

export const findFile = (fd: number): OpenFile | undefined => files.get(fd);

export function fileOf(fd: number): OpenFile {
  const file = files.get(fd);
  if (!file) throw systemError(typeof fd === 'number' ? 'EBADF' : 'EINVAL');
  return file;
}

export function close(fd: number): void {
  fileOf(fd).release();
  files.delete(fd);
}
