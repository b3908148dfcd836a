import { deflateRawSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { defaultSettings } from '#core/networks';
import { problemText, readFleet } from '#fleet';

// test/api/import.test.ts has a workbook that another program wrote. These are ones that none would write on demand.

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const zip = (parts) => Buffer.from(zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)]))));

/** Each sheet is the XML of its rows. Style 1 is a date. */
function workbook(sheets) {
  const each = (xml) => Object.keys(sheets).map(xml).join('');
  const sheet = (name) => `<sheet name="${name}" r:id="${name}"/>`;
  const relation = (name) => `<Relationship Id="${name}" Type="${RELATION}/worksheet" Target="${name}.xml"/>`;
  return zip([
    ['xl/workbook.xml', `<workbook xmlns:r="${RELATION}"><sheets>${each(sheet)}</sheets></workbook>`],
    ['xl/_rels/workbook.xml.rels', `<Relationships>${each(relation)}</Relationships>`],
    ['xl/styles.xml', '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>'],
    ['xl/sharedStrings.xml', `<sst><si><t>${'long '.repeat(200_000)}</t></si></sst>`],
    ...Object.entries(sheets).map(([name, rows]) => [
      `xl/${name}.xml`,
      `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    ]),
  ]);
}
const row = (number, ...cells) =>
  `<row r="${number}">${cells.map((cell, at) => `<c r="${'ABCD'[at]}${number}"${cell}</c>`).join('')}</row>`;
const text = (words) => ` t="inlineStr"><is><t>${words}</t></is>`;
const number = (digits) => `><v>${digits}</v>`;
const YES = ' t="b"><v>1</v>';
const HEADER = row(1, text('IMSI'), text('Phone\nnumber'), text('Hold'), text('CFB'));
const phone = (line, last = '><v/>') => row(line, number(`26201000000000${line}`), number(490 + line), YES, last);

const read = (file, options?) => readFleet(file, defaultSettings('262-01', 'gsm'), options);

test('a number keeps its digits, however the file writes it', async () => {
  const rows = HEADER + row(2, number('2.6201000000000099E+14'), number('4.91700000001E11'), number(1));
  expect((await read(workbook({ A: rows }))).entries).toMatchObject([
    { subscriber: '262010000000001', subscription: { msisdn: '491700000001', hold: true } },
  ]);
});

test('an error, a date or a formula without a result is named by its row, and not taken for an empty cell', async () => {
  const rows = phone(3, ' t="e"><v>#N/A</v>') + phone(5, ' s="1"><v>46056</v>') + phone(9, '><f>B3</f><v/>');
  expect((await read(workbook({ A: HEADER + rows }))).problems.map(problemText)).toEqual([
    'line 3, column forward_busy: "#N/A" is not a number of digits only',
    expect.stringMatching(/^line 5, column forward_busy: .* the date "2026-02-03"/),
    expect.stringMatching(/^line 9, column forward_busy: "#NOT CALCULATED"/),
  ]);
});

test('of two fleets, none is chosen silently', async () => {
  const file = workbook({ North: HEADER + phone(2), South: HEADER + phone(3) });
  await expect(read(file)).rejects.toThrow('the sheets "North", "South" each hold a fleet');
  await expect(read(file, { sheet: 'West' })).rejects.toThrow('no sheet "West": it has "North", "South"');
  expect(await read(file, { sheet: 'south' })).toMatchObject({ sheet: 'South', entries: [{ line: 3 }] });
});

/** One part of 1 GiB of zeros in about 1 MB, whose header gives this size. */
function bomb(declared) {
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: 2 });
  const data = Buffer.concat([...Array(1024).fill(megabyte), deflateRawSync('')]);
  const header = zip([['a.xml', '']]).subarray(0, 35);
  header.writeUInt32LE(data.length, 18);
  header.writeUInt32LE(declared, 22);
  return Buffer.concat([header, data]);
}
const far = (column, line) => workbook({ A: `<row r="${line}"><c r="${column}${line}"><v>1</v></c></row>` });
const repeated = Array.from({ length: 40 }, (_, index) => row(index + 1, ' t="s"><v>0</v>')).join('');

test.each([
  ['says that it unpacks to 1 GiB', () => bomb(1 << 30), 'unpacks to over 160 MiB'],
  ['does so without saying it', () => bomb(100), 'unpacks to over 160 MiB'],
  ['has a value in the last cell', () => far('XFD', 1_048_576), 'spread over more than'],
  ['has a row that Excel has not', () => far('A', 4_000_000_000), 'spread over more than'],
  ['repeats one long text', () => workbook({ A: repeated }), 'over 32 MiB of text'],
  ['is cut short', () => workbook({ A: HEADER }).subarray(0, 300), 'damaged or cut short'],
  ['is an OpenDocument file', () => zip([['content.xml', '<a/>']]), '(.ods): save the sheet as .xlsx'],
])('a small file is refused if it %s', (_, file, words) => expect(read(file())).rejects.toThrow(words));
