import { readFile } from 'node:fs/promises';

/** For `catch`: undefined for an error with one of these codes. */
export const ignoring =
  (...codes: string[]) =>
  (error: NodeJS.ErrnoException): undefined => {
    if (!codes.includes(error.code ?? '')) throw error;
  };

export const readIfThere = (path: string): Promise<string | undefined> =>
  readFile(path, 'utf8').catch(ignoring('ENOENT', 'ESRCH'));
