import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** The full path of a command on PATH. */
export const which = (command) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find((path) => existsSync(path));

function describeIf(present, remedy) {
  if (present) return describe;
  return (title, suite) => {
    if (process.env.SWMI_NO_SKIP) {
      test(title, () => Promise.reject(new Error(`This suite may not be skipped here: ${remedy}.`)));
      return;
    }
    process.stderr.write(`SKIPPED "${title}": ${remedy}.\n`);
    describe.skip(title, suite);
  };
}

/** `describe` for a suite that needs a system command, such as tshark, kcat or chromium. */
export const describeWith = (command, debianPackage = command) =>
  describeIf(which(command), `install ${command} (apt-get install ${debianPackage})`);

/** `describe` for the suite that runs Osmocom's programs, in a network namespace. */
export const describeWithOsmocom = describeIf(
  ['osmo-bsc', 'osmo-bts-virtual', 'osmo-mgw', 'tshark', 'unshare'].every(which),
  "install Osmocom's programs (apt-get install osmo-bsc osmo-bts osmo-mgw tshark iproute2)",
);

/** `describe` for the suite that checks proofs with Go's packages, as Debian has them. */
export const describeWithGo = describeIf(
  which('go') && existsSync('/usr/share/gocode/src/golang.org/x/mod/sumdb'),
  'install Go and x/mod (apt-get install golang-go golang-golang-x-mod-dev)',
);

/** The system's PostgreSQL: its server, and the `pg_dump` that the embedded one lacks. */
export const SYSTEM_POSTGRES = [
  ...(process.env.PATH ?? '').split(delimiter),
  ...(existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : []).map((major) =>
    join(DEBIAN_POSTGRES, major, 'bin'),
  ),
].findLast((folder) => ['initdb', 'pg_dump'].every((program) => existsSync(join(folder, program))));

export const describeWithSystemPostgres = describeIf(
  SYSTEM_POSTGRES,
  'install PostgreSQL 15 to 18 (apt-get install postgresql)',
);

export const PGBOUNCER = which('pgbouncer') ?? ['/usr/sbin/pgbouncer'].find((path) => existsSync(path));

export const describeWithPgBouncer = describeIf(PGBOUNCER, 'install PgBouncer (apt-get install pgbouncer)');

/** `describe` for a suite that reads the public vectors. A skipped suite's body still runs: read them with `vectors`. */
export const describeWithVectors = describeIf(
  process.env.SWMI_VECTORS,
  'set SWMI_VECTORS to the folder of test vectors',
);

/** `describe` for a suite that installs packages, which takes minutes and needs the npm registry. */
export const describeWithRegistry = describeIf(
  process.env.SWMI_REGISTRY,
  'set SWMI_REGISTRY=1 to let it install from the npm registry',
);

/** `describe` for a suite that builds an earlier commit, which a shallow clone or a tarball lacks. */
export const describeWithCommit = (commit) =>
  describeIf(
    spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: __dirname }).status === 0,
    `fetch the history as far as commit ${commit} (git fetch --unshallow)`,
  );

/** A file of vectors, parsed; undefined without SWMI_VECTORS. */
export const vectors = (file) =>
  process.env.SWMI_VECTORS ? JSON.parse(readFileSync(join(process.env.SWMI_VECTORS, file), 'utf8')) : undefined;
