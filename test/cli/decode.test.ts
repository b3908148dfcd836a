import { useCommand } from '../support/command.ts';

const INVOKE = '4548d14c07061c';

const swmi = useCommand();
const decode = (...args) => swmi(['decode', ...args]);

test('a TETRA message is explained field by field', async () => {
  const { status, stdout } = await decode('tetra', '--up', INVOKE, '--bits', '56');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^U-INFO #4660 \+ INVOKE\nEN 300 392-2 table 14.26; EN 300 392-12-12 5.2.1.3\n/);
  expect(stdout).toMatch(/^ +43 +6 +001100 +SS type +12 \(SS-HOLD\)$/m);
});

test('so is a GSM message', async () => {
  const { status, stdout } = await decode('gsm', '--up', '0318', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).name).toBe('HOLD');
});

test.each([
  [['0X4548D14C07061C']],
  [['45:48:d1:4c:07:06:1c\r\n']],
  [['4548', 'd14c', '07', '06 1c']],
  [['0x45, 0x48, 0xd1, 0x4c, 0x7, 0x6, 0x1c']],
])('%j is read like clean hexadecimal', async (words) => {
  expect(JSON.parse((await decode('tetra', '--json', '--up', ...words)).stdout).summary).toBe('U-INFO #4660 + INVOKE');
});

test('a cut message is shown as far as it goes, and exits with 2', async () => {
  const { status, stdout, stderr } = await decode('tetra', '--up', '4548d14c07');
  expect(status).toBe(2);
  expect(stdout).toContain('4660');
  expect(stderr).toBe('swmi: U-INFO: Facility length at bit 30: needs 11 bits, found 10\n');
});

test.each([
  [['tetra', INVOKE], '--up from a terminal, or --down'],
  [['tetra', '--up', '--down', INVOKE], 'cannot be used with'],
  [['tetra', '--down', INVOKE], 'with --up it reads as U-INFO'],
  [['tetra', '--up', '45g8'], '"g" is not a hexadecimal digit'],
  [['tetra', '--up', '454'], 'not whole octets'],
  [['tetra', '--up', INVOKE, '--bits', '57'], 'has only 56'],
  [['tetra', '--up', INVOKE, '--bits', 'all'], 'whole number'],
  [['gsm', '--up', '0318', '--bits', '16'], '--bits is for TETRA'],
  [['dmr', '--up', INVOKE], 'tetra, gsm'],
])('%j is wrong usage', async (args, message) => {
  expect(await decode(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
