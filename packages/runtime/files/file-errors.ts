import { BusinessError, isDiskFull, messageOf, systemCodeOf } from '../../protocol/index.js';
import { warn } from '../thread/reporting.js';
import { publishing } from './changes.js';

/** For each of the system's errors: Linux's number, the number in @ohos.file.fs, and the usual words. */
const FILE_ERRORS = {
  EPERM: [1, 13900001, 'Operation not permitted'],
  ENOENT: [2, 13900002, 'No such file or directory'],
  EIO: [5, 13900005, 'I/O error'],
  EBADF: [9, 13900008, 'Bad file descriptor'],
  EAGAIN: [11, 13900010, 'Try again'],
  EACCES: [13, 13900012, 'Permission denied'],
  EBUSY: [16, 13900014, 'Device or resource busy'],
  EEXIST: [17, 13900015, 'File exists'],
  ENOTDIR: [20, 13900018, 'Not a directory'],
  EISDIR: [21, 13900019, 'Is a directory'],
  EINVAL: [22, 13900020, 'Invalid argument'],
  EMFILE: [24, 13900022, 'Too many open files'],
  EFBIG: [27, 13900024, 'File too large'],
  ENOSPC: [28, 13900025, 'No space left on device'],
  EROFS: [30, 13900027, 'Read-only file system'],
  ENAMETOOLONG: [36, 13900030, 'File name too long'],
  ENOTEMPTY: [39, 13900032, 'Directory not empty'],
  ELOOP: [40, 13900033, 'Too many symbolic links encountered'],
  ENOTSUP: [95, 13900042, 'Unknown error'],
} as const;

type SystemCode = keyof typeof FILE_ERRORS;

export const systemError = (code: SystemCode): Error =>
  Object.assign(new Error(FILE_ERRORS[code][2]), { code });

/** For the log. */
export const causeOf = (error: unknown): string =>
  isDiskFull(error)
    ? "the disk that holds this device's folder is full. Free some space on it, and try again."
    : messageOf(error);

/** Makes an operation throw one module's errors, which do not show this machine's paths. */
export function withFileErrors(module: 'fileio' | 'fs') {
  return <Args extends unknown[], Value>(operation: (...args: Args) => Value) =>
    (...args: Args): Value => {
      try {
        return publishing(() => operation(...args));
      } catch (error) {
        const code = isDiskFull(error) ? 'ENOSPC' : (systemCodeOf(error) ?? '');
        const fallback = code.startsWith('ERR_') || error instanceof TypeError ? 'EINVAL' : 'EIO';
        const [errno, fsCode, message] = FILE_ERRORS[code in FILE_ERRORS ? (code as SystemCode) : fallback];
        // These are about this machine, so the app's own code does not explain them.
        if (['ENOSPC', 'EPERM', 'EACCES'].includes(code) || message === FILE_ERRORS.EIO[2])
          warn(`A file operation failed: ${causeOf(error)}`);
        throw new BusinessError(module === 'fs' ? fsCode : errno, message);
      }
    };
}
