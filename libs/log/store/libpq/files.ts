import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Parameters } from './url.ts';

export const inHome = (...path: string[]): string => join(process.env.HOME || homedir(), ...path);

/** libpq takes a file that it cannot find, or reach, to be absent. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const linesOf = (path: string) => (isFile(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : []);

/** A section of the connection service file. */
export function serviceNamed(name: string): Parameters {
  const { PGSERVICEFILE, PGSYSCONFDIR } = process.env;
  const files = [
    PGSERVICEFILE ?? inHome('.pg_service.conf'),
    join(PGSYSCONFDIR ?? '/etc/postgresql-common', 'pg_service.conf'),
  ];
  for (const file of files) {
    const lines = linesOf(file).map((line) => line.trim());
    const start = lines.indexOf(`[${name}]`);
    if (start < 0) continue;
    const service: Parameters = {};
    for (const [index, line] of lines.entries()) {
      if (index <= start || line === '' || line.startsWith('#')) continue;
      if (line.startsWith('[')) break;
      const [, key, value] = /^(\w+)=(.*)$/.exec(line) ?? [];
      if (!key) throw new Error(`line ${index + 1} of ${file} is not NAME=VALUE`);
      service[key] ??= value;
    }
    return service;
  }
  throw new Error(`service "${name}" is not defined in ${files.join(' or ')}`);
}

const FIELD = /((?:\\.|[^:\\])*)(?::|$)/g;
const unescaped = (field: string) => field.replace(/\\(.)/g, '$1');

/** From the first line of a password file that matches a host, port, database and user. */
export function passwordIn(file: string, wanted: string[]): string | undefined {
  if (isFile(file) && process.platform !== 'win32' && statSync(file).mode & 0o077) {
    throw new Error(`the password file ${file} is not used, since others may read it: chmod it to 600`);
  }
  for (const line of linesOf(file)) {
    const fields = [...line.matchAll(FIELD)].map(([, field = '']) => field);
    const matches = wanted.every((value, at) => fields[at] === '*' || unescaped(fields[at] ?? '') === value);
    if (matches && !line.startsWith('#')) return unescaped(fields[wanted.length] ?? '');
  }
  return undefined;
}
