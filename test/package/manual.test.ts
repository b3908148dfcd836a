import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROOT = join(__dirname, '../..');
const FOLDERS = ['apps', 'libs', 'test', 'tools', 'examples', 'migrations'];

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);
const sources = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((path) => `/${folder}/${path}`),
);

const prose = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```.*?^```/gms, '');
const found = (page, pattern) => [...prose(page).matchAll(pattern)].map(([, text]) => text);

/** As GitHub makes them. */
const anchors = (page) =>
  found(page, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  test('links only to files and headings that exist', () => {
    const broken = found(page, /\]\((?!https?:)([^)]*)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test('names only source files and folders that exist', () => {
    const paths = found(page, new RegExp(`[\` ]((?:${FOLDERS.join('|')})/[\\w./-]*)\``, 'g'));
    // A suite is also named to jest without its ending.
    const exists = (path) => ['', '.test.ts', '.long.test.ts'].some((end) => existsSync(join(ROOT, path + end)));
    // A table may give a file from its section's folder on. `x.ts` stands for any file.
    const files = found(page, /`(?!x\.)([\w./-]+\.tsx?)`/g);
    const isSource = (file) => sources.some((source) => source.endsWith(`/${file}`));
    expect([...paths.filter((path) => !exists(path)), ...files.filter((file) => !isSource(file))]).toEqual([]);
  });
});

test("the README's table lists every page", () => {
  expect(found('README.md', /^\| \[[^\]]*\]\((docs\/[\w-]+\.md)\) \|/gm).toSorted()).toEqual(pages.slice(1).toSorted());
});
