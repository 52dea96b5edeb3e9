import { KeywiseError, messageOf } from '../engine/api';

const CAUSES: Readonly<Record<string, string | undefined>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  NoPermissions: 'permission denied',
  EISDIR: 'it is a folder, not a file',
  FileIsADirectory: 'it is a folder, not a file',
  ENOTDIR: 'part of its path is not a folder',
  EBUSY: 'another program is using it',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EROFS: 'it is read-only',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

export const codeOf = (error: unknown): string =>
  typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';

export const isMissing = (error: unknown): boolean => ['ENOENT', 'FileNotFound'].includes(codeOf(error));

/** For a `catch`: nothing if the file is not there. Any other failure stays one. */
export function unlessMissing(error: unknown): undefined {
  if (isMissing(error)) return undefined;
  throw error;
}

/** Words a failure of Node's or VS Code's file system. */
export function fileError(error: unknown, file: string, doing: 'read' | 'write'): KeywiseError {
  if (error instanceof KeywiseError) return error;
  const missing = doing === 'read' ? 'there is no such file' : 'its folder does not exist';
  return new KeywiseError(
    'file',
    `cannot ${doing}: ${isMissing(error) ? missing : (CAUSES[codeOf(error)] ?? messageOf(error))}`,
    { file },
  );
}
