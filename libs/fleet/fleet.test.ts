import iconv from 'iconv-lite';
import { amend, cellsOf, collect, planImport, problemText, readFleet } from '#fleet';
import { defaultSettings } from '#core/networks';

const TETRA = defaultSettings('204-1337');
const GSM = defaultSettings('262-01', 'gsm');

async function plan(file, settings = TETRA, stored = [], options = {}) {
  return planImport(await readFleet(Buffer.from(file), settings, options), settings, async () => stored);
}
const rows = async (...given) => (await plan(...given)).orders.map((o) => [o.subscriber, o.subscription]);
const problems = (...given) =>
  plan(...given).then(
    () => 'none',
    (error) => error.problems.map(problemText),
  );

describe('a TETRA fleet', () => {
  const CLEAN = 'subscriber,hold,max_held\n204-1337-1001,true,3\n204-1337-1002,false,\n';
  const NAMED =
    'Name;subscriber;hold;max_held\nJürgen\u00a0;\u00a0204–1337–1001\u00a0;ja;3\nZoë;204-1337-1002;FALSCH;\n';

  test.each([
    ['clean', CLEAN],
    ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['with CR alone and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r')}\x1a`],
    ['as UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['as UTF-16, big-endian and unmarked', iconv.encode(CLEAN, 'utf-16be')],
    ['as Windows-1252, with names, dashes and non-breaking spaces', iconv.encode(NAMED, 'windows-1252')],
    ['with a sep= line', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
    [
      'under a title, among empty rows',
      `Fleet, "north"; 19" rack\nSubscriber\n,,\n\n${CLEAN.replace('3\n', '3\n,,\n \n')},,\n`,
    ],
    ['with empty columns on both sides', CLEAN.replace(/.+/g, ',$&,,,')],
    [
      'with other headers in another order',
      '"Max.\nheld (1-7)", HOLD ,ITSI\n3.0,Yes,204-1337-1001\n,0,0204-1337-01002',
    ],
    ['with quoted cells', 'subscriber,note,hold,maxHeld\n"204-1337-1001","a,\n""b""", "1" ,"3"\n"204-1337-1002",,"no"'],
    ['with cells kept as text', `subscriber,hold,max_held\n'204-1337-1001,Y,="3"\n"=""204-1337-1002""",n\u200b,`],
    ['with a limit in scientific form', CLEAN.replace(',3', ',3.00E+00')],
    ['with a bare ISSI, and words for yes and no', 'ISSI,Hold,Max calls\n1001,Enabled,3\n"1,002",disabled,'],
    ['with the identity in three columns', 'MCC;MNC;SSI;Hold;Max calls\n2.04E+02;1 337;1 001;1;3\n204.0;1.337;1002;0'],
    ['with ticks, where an empty cell is no', 'ssi,hold,max_held\n1001,X,3\n1002,,'],
    [
      'with a looser name beside our own',
      'ITSI,ISSI,hold,max_held,Max calls\n204-1337-1001,7,y,3,9\n204-1337-1002,8,n',
    ],
    ['with identities as people write them', 'ITSI,hold,max_held\n204/1337/1001,y,3\n204 1337 1002,n'],
    ['twice over', CLEAN + CLEAN],
  ])('reads the same %s', async (_, file) => {
    expect(await rows(file)).toEqual([
      ['204-1337-1001', { hold: true, maxHeld: 3 }],
      ['204-1337-1002', { hold: false }],
    ]);
  });

  test('says what it passed over', async () => {
    const fleet = await readFleet(Buffer.from(`${NAMED}Zoë;204-1337-1002;no;`), TETRA);
    expect(fleet).toMatchObject({ repeated: 1, ignoredColumns: ['Name'] });
  });

  test('names every bad cell by the line that an editor shows', async () => {
    const file = [
      'Fleet',
      'subscriber,hold,max_held,note',
      '204-1337-1,yes,,"two\r\nlines"',
      '2.04E+14,maybe,8',
      '',
      '01/02/2003,yes,2.5',
      '3-Feb,,0',
      '262-1001-1,yes',
      '204-1337-16777216,yes',
      '204-1337-01,no',
      '204-1337-2,yes,1,Smith, John',
      '204-1337-3,"yes',
      '204-1337-4,yes',
    ];
    expect(await problems(file.join('\r\n'))).toEqual([
      expect.stringMatching(/^line 5, column subscriber: a spreadsheet has rounded this to 2.04E\+14/),
      'line 5, column hold: "maybe" is not yes or no, true or false, 1 or 0',
      'line 5, column max_held: expected at most 7, not 8',
      expect.stringMatching(/^line 7, column subscriber: .* into the date "01\/02\/2003"/),
      'line 7, column max_held: "2.5" is not a whole number',
      expect.stringMatching(/^line 8, column subscriber: .* into the date "3-Feb"/),
      'line 8, column hold: the cell is empty',
      'line 8, column max_held: expected at least 1, not 0',
      'line 9, column subscriber: 262-1001-1 belongs to another network, not to 204-1337',
      'line 10, column subscriber: SSI must be from 0 to 16777215, not 16777216',
      'line 11, column subscriber: 204-1337-1 is also on line 3, with other values',
      `line 12, column 5: "John" is beyond the header's last column`,
      'line 13: a quotation mark is never closed',
    ]);
  });

  test.each([
    ['', 'the file is empty'],
    ['%PDF-1.7', 'a PDF document'],
    [
      'Radio,hold\n1001,yes',
      'column subscriber: the header lacks this column, which may be named subscriber, itsi, issi',
    ],
    ['MCC,MNC,SSI,hold\n262,1001,7,yes', '262-1001-7 belongs to another network'],
    ['ssi,hold\n16777215,yes', 'is the broadcast SSI'],
    ['MCC,SSI,hold\nNL,7,yes', 'line 2, column mcc: "NL" is not a whole number'],
    ['ssi,hold\n1,x\n2,no\n3,', 'line 4, column hold: the cell is empty'],
    ['204-1337-1,yes', 'no header row with the columns subscriber, hold'],
    ['\nsubscriber,max_held\n204-1337-1,3', 'line 2, column hold: the header lacks this column'],
    ['subscriber,hold,max_hled\n204-1337-1,yes,3', 'column max_hled: unknown column: rename it to max_held'],
    ['subscriber,hold,Hold\n204-1337-1,yes,no', 'both "hold" and "Hold" name it'],
    [`subscriber,hold\n204-1337-1,"${'yes\n'.repeat(20_000)}`, 'line 2: the row has over 65536 characters'],
  ])('refuses a file that is no fleet (%#)', async (file, words) => {
    expect(await problems(file)).toEqual([expect.stringContaining(words)]);
  });

  test('lists the first thousand problems, and counts them all', async () => {
    const error = await plan(`subscriber,hold\n${'x,yes\n'.repeat(1500)}`).catch((thrown) => thrown);
    expect([error.problems.length, error.count]).toEqual([1000, 1500]);
  });

  test('stops reading a file that never ends', async () => {
    async function* endless() {
      for (;;) yield Buffer.alloc(1 << 20);
    }
    expect(await collect(endless())).toBeUndefined();
  });

  test('says who changes and how, the present subscribers first, and counts those that it does not list', async () => {
    const stored = [{ subscriber: '204-1337-1200', subscription: { hold: true, maxHeld: 3 } }];
    const file = `ssi,hold\n${Array.from({ length: 1200 }, (_, index) => `${index + 1},yes`).join('\n')}`;
    const { changes } = await plan(file, TETRA, stored);
    expect([changes.listed.length, changes.byColumn]).toEqual([1000, { max_held: 1 }]);
    expect(changes.listed.slice(0, 2)).toEqual([
      { line: 1201, subscriber: '204-1337-1200', new: false, columns: [{ column: 'max_held', from: '3', to: null }] },
      { line: 2, subscriber: '204-1337-1', new: true, columns: [{ column: 'hold', from: null, to: 'yes' }] },
    ]);
  });

  test('orders only what is new or changed', async () => {
    const stored = [
      { subscriber: '204-1337-1001', subscription: { hold: true, maxHeld: 3 } },
      { subscriber: '204-1337-1002', subscription: { hold: true } },
    ];
    expect(await plan(`${CLEAN}204-1337-1003,1,`, TETRA, stored)).toMatchObject({
      new: 1,
      changed: 1,
      unchanged: 1,
      orders: [{ line: 3 }, { line: 4 }],
    });
  });
});

describe('a GSM fleet', () => {
  const imsi = (n) => `26201000000000${n}`;
  const numbers = (...pairs) => `imsi,msisdn,hold\n${pairs.map(([n, number]) => `${imsi(n)},${number},1`).join('\n')}`;
  const stored = [1, 2, 3].map((n) => ({ subscriber: imsi(n), subscription: { msisdn: `49${n}` } }));

  test('has a column for each term of the subscription', async () => {
    const file = [
      'IMSI;MSISDN;Hold;Call waiting;Call waiting active;Forward busy;Forward no reply;Forward not reachable',
      '262 01 0000000001;+49 (170) 000-0001;yes;yes;Facsimile, speech dataasync;491700000002.0;204*1337*1001;+4930',
      '262.010.000.000.002;491700000002;no;1;yes',
      '262010000000003;491700000003;no',
    ];
    expect(await rows(file.join('\n'), GSM)).toEqual([
      [
        imsi(1),
        {
          msisdn: '491700000001',
          hold: true,
          callWaiting: { provisioned: true, active: ['speech', 'facsimile', 'dataAsync'] },
          forwarding: { busy: '491700000002', noReply: '204*1337*1001', notReachable: '4930' },
        },
      ],
      [imsi(2), { msisdn: '491700000002', hold: false, callWaiting: { provisioned: true, active: ['speech'] } }],
      [imsi(3), { msisdn: '491700000003', hold: false, callWaiting: { provisioned: false, active: [] } }],
    ]);
  });

  test("takes the services' short names", async () => {
    expect(await rows(`IMSI,Phone number,HOLD,CW,CFB,CFNRy,CFNRc\n${imsi(1)},491,x,x,492,493,494`, GSM)).toEqual([
      [
        imsi(1),
        {
          msisdn: '491',
          hold: true,
          callWaiting: { provisioned: true, active: [] },
          forwarding: { busy: '492', noReply: '493', notReachable: '494' },
        },
      ],
    ]);
  });

  describe('that is merged', () => {
    const subscription = {
      msisdn: '491',
      hold: true,
      callWaiting: { provisioned: true, active: ['speech'] },
      forwarding: { busy: '492' },
    };
    const merging = (file) => [file, GSM, [{ subscriber: imsi(1), subscription }], { merge: true }];

    test.each([
      ['hold', 'no', { hold: false }],
      ['CFNRy', '493', { forwarding: { busy: '492', noReply: '493' } }],
      ['CFB', '', { forwarding: undefined }],
      ['CW', 'no', { callWaiting: { provisioned: false, active: [] } }],
    ])('changes %s alone', async (column, cell, change) => {
      expect(await rows(...merging(`imsi,${column}\n${imsi(1)},${cell}`))).toEqual([
        [imsi(1), { ...subscription, ...change }],
      ]);
    });

    test('keeps what a user has switched on', async () => {
      expect(await plan(...merging(`imsi,CW,CFNRc\n${imsi(1)},yes,`))).toMatchObject({ unchanged: 1, orders: [] });
    });

    test.each([
      [`imsi,hold\n${imsi(2)},yes`, `line 2, column msisdn: ${imsi(2)} is new, so the file needs this column`],
      [`imsi,clir\n${imsi(1)},never`, 'line 2, column clir: '],
      [`imsi,name\n${imsi(1)},Ada`, 'the file has no column to merge'],
    ])('refuses %j', async (file, words) => {
      expect(await problems(...merging(file))).toEqual([expect.stringContaining(words)]);
    });
  });

  test.each([
    ['2,62E+14;491;1', 'subscriber: a spreadsheet has rounded'],
    [`${imsi(1)};4.917E+11;1`, 'msisdn: a spreadsheet has rounded'],
    [`${imsi(1)};+49 (0)170 1;1`, 'msisdn: "+49 (0)170 1" has a national prefix'],
    ['262020000000001;491;1', 'subscriber: 262020000000001 belongs to another network'],
    [`${imsi(1)};491;1;no;speech`, 'call_waiting_active: call waiting cannot be active unless it is provisioned'],
    [`${imsi(1)};491;1;yes;speach`, 'call_waiting_active: unknown value "speach": did you mean "speech"'],
    [`${imsi(1)};+491;1\n${imsi(2)};00491;1`, 'line 3, column msisdn: 00491 is also on line 2'],
  ])('refuses %s', async (row, words) => {
    const file = `subscriber;msisdn;hold;call_waiting;call_waiting_active\n${row}`;
    expect(await problems(file, GSM)).toEqual([expect.stringContaining(words)]);
  });

  test("knows a test network's IMSI that has lost its zeros", async () => {
    expect(await problems('imsi,msisdn,hold\n1010000000001,1,1', defaultSettings('001-01', 'gsm'))).toEqual([
      expect.stringContaining('dropped the leading zeros'),
    ]);
  });

  test('frees each number before it is claimed', async () => {
    const ordered = await rows(numbers([1, 492], [2, 493], [3, 494]), GSM, stored);
    expect(ordered.map(([subscriber]) => subscriber)).toEqual([3, 2, 1].map(imsi));
  });

  test('refuses a number that stays with its owner, and a swap', async () => {
    expect(await problems(numbers([4, 493], [1, 492], [2, 491]), GSM, stored)).toEqual([
      `line 2, column msisdn: 493 belongs to ${imsi(3)}`,
      expect.stringMatching(/^line 3, column msisdn: 492 belongs to .* import a spare number first/),
      expect.stringMatching(/^line 4, column msisdn: 491 belongs to/),
    ]);
  });

  test('changes one term, and writes a subscription as cells', () => {
    const before = { msisdn: '491', hold: true, forwarding: { busy: '492', noReply: '493' } };
    const after = amend('gsm', amend('gsm', before, 'forward_busy', 'none'), 'call_waiting', 'Yes');
    expect(cellsOf('gsm', after)).toEqual({ msisdn: '491', hold: 'yes', call_waiting: 'yes', forward_no_reply: '493' });
    expect(() => amend('gsm', before, 'max_held', '3')).toThrow('a GSM subscription has no such term');
  });
});
