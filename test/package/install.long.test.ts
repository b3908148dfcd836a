import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { apiAt, launch, swmi } from '../support/node.ts';
import { describeWithRegistry } from '../support/prerequisites.ts';

const ROOT = join(__dirname, '../..');
const SLOW = 900_000;
const read = (...path) => readFileSync(join(...path), 'utf8');

// `npm test` tells its children where this package is, which a user's shell does not.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config)|prefix$/.test(name)));
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env, timeout: SLOW }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(error.message + error.stdout)),
  );

test('the lock file names no registry', () => {
  const packages = Object.entries(JSON.parse(read(ROOT, 'package-lock.json')).packages);
  expect(packages.filter(([, { resolved }]) => resolved).map(([name]) => name)).toEqual([]);
});

describeWithRegistry('the package', () => {
  let folder, checkout, packed;

  // From a copy, as packing builds, and other suites are running what has been built.
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'swmi-install-'));
    checkout = join(folder, 'checkout');
    const filter = (path) => !/(^|\/)(node_modules|\.git|\.swmi)$/.test(relative(ROOT, path));
    cpSync(ROOT, checkout, { recursive: true, filter });
    const git = (...args) => run(checkout, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-gpg-sign', '--message', 'The working tree');

    symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
    for (const stray of ['dist/libs/stray/index.js', 'dist/apps/cli/stray.js', 'swmi.yaml', 'docker/.env', '.swmi/a']) {
      mkdirSync(dirname(join(checkout, stray)), { recursive: true });
      writeFileSync(join(checkout, stray), '');
    }
    [packed] = JSON.parse(await run(checkout, 'npm', 'pack', '--json', '--foreground-scripts=false'));
  }, SLOW);
  afterAll(() => run(tmpdir(), 'rm', '-rf', folder), SLOW);

  test('holds no test, secret or output of a deleted source', () => {
    const wanted =
      /^(package\.json|LICENSE|README\.md)$|^(dist\/apps|dist\/libs|docs|examples|migrations|monitoring)\//;
    const paths = packed.files.map(({ path }) => path);
    expect(paths.filter((path) => !wanted.test(path) || /\.test\.|\.fixture\.|stray|\/\./.test(path))).toEqual([]);
  });

  describe.each([
    ['from its tarball, with no scripts', () => ['--ignore-scripts', join(checkout, packed.filename)]],
    ['from a git URL', () => [`git+${pathToFileURL(checkout)}`]],
  ])('installed %s', (_, source) => {
    let cwd, installed;
    const running = [];
    const start = (...args) => running[running.push(launch(args, installed)) - 1];

    beforeAll(async () => {
      cwd = mkdtempSync(join(folder, 'user-'));
      installed = { cwd, main: join(cwd, 'node_modules/.bin/swmi') };
      await run(cwd, 'npm', 'install', '--prefix', '.', '--prefer-offline', '--no-audit', ...source());
    }, SLOW);
    afterEach(() => Promise.all(running.splice(0).map((command) => command.stop())));

    test('tells its version', async () => {
      expect(await run(cwd, installed.main, '--version')).toBe(`${packed.version}\n`);
    });

    test('plays its examples as the help says, and has their schema', async () => {
      const [, args] = /swmi (run --quiet .*)/.exec((await swmi(['run', '--help'], installed)).stdout);
      expect(args).toContain('node_modules/swmi/examples');
      expect(await swmi(args.split(' '), installed)).toMatchObject({ status: 0 });
      expect(read(cwd, 'report.xml')).toContain('a1-roaming');
      const schema = JSON.parse((await swmi(['run', '--schema'], installed)).stdout);
      expect(JSON.parse(read(cwd, 'node_modules/swmi/examples/scenario.schema.json'))).toEqual(schema);
    });

    test('serves the API, its documentation and the console, from the configuration that it writes', async () => {
      expect(await swmi(['init'], installed)).toMatchObject({ status: 0 });
      const config = read(cwd, 'swmi.yaml');
      writeFileSync(join(cwd, 'swmi.yaml'), config.replace(':8080', ':0'));
      const [, url] = await start('serve').printed(/"url":"([^"]+)".*is the writer/s);
      const [, as] = /role: operator, token: "(\w+)"/.exec(config);
      const api = apiAt(url);
      expect((await api('PUT', '/v1/subscribers/204-1337-1', { as, body: { hold: true } })).status).toBe(200);
      expect((await api('GET', '/', { as: null })).body).toContain('console/main.js');
      for (const path of ['/console/main.js', '/console/main.css', '/docs', '/docs/swagger-ui-bundle.js']) {
        expect([path, (await api('GET', path, { as: null })).status]).toEqual([path, 200]);
      }
    }, 120_000);

    test('runs the lab', async () => {
      const lab = start('lab', '--port', '0');
      const [curl] = await lab.printed(/curl .*\n/);
      expect(JSON.parse(await run(cwd, 'sh', '-c', curl)).calls[0]).toMatchObject({ otherParty: '204-1337-1002' });
      expect(await lab.stop('SIGINT')).toBe(0);
    }, 120_000);

    test.each([
      ['nodenext', 'nodenext'],
      ['bundler', 'preserve'],
    ])(
      'imports with its types under %s resolution',
      async (resolution, module) => {
        cpSync(join(__dirname, 'consumer.ts'), join(cwd, 'consumer.mts'));
        const flags = `--strict --skipLibCheck false --target es2022 --module ${module} --moduleResolution ${resolution}`;
        await run(cwd, join(ROOT, 'node_modules/.bin/tsc'), ...flags.split(' '), 'consumer.mts');
        expect(await run(cwd, process.execPath, 'consumer.mjs')).toBe('U-INFO HOLD detached refused\n');
      },
      180_000,
    );
  });
});
