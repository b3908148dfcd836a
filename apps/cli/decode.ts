import { Argument, Option, type Command } from 'commander';
import { aligned } from '#plain-text';
import type { Direction, ExplainedField, Explanation } from '#tetra/codec';
import { wholeNumber } from './numbers.ts';
import { UsageError } from './usage-error.ts';

interface Options {
  up?: boolean;
  down?: boolean;
  bits?: number;
  json?: boolean;
}

const MOST_DIGITS = 4096;
const WIDEST_BITS = 24;

/** Hexadecimal as people paste it: in either case, with spaces, colons, commas, hyphens or `0x` between the octets. */
function cleanHex(words: string[]): string {
  const hex = words
    .join(' ')
    .toLowerCase()
    .split(/[\s:,-]+|(?=0x)/)
    .map((group) => (/^0x./.test(group) ? group.slice(2).padStart(2, '0') : group))
    .join('');
  const stray = /[^0-9a-f]/u.exec(hex);
  if (stray)
    throw new UsageError(`${JSON.stringify(stray[0])} is not a hexadecimal digit (after ${stray.index} digits)`);
  if (hex === '') throw new UsageError('the message is empty');
  if (hex.length > MOST_DIGITS) throw new UsageError(`the message is longer than ${MOST_DIGITS / 2} octets`);
  return hex;
}

function row({ offset, length, bits, name, depth, value, meaning }: ExplainedField): string[] {
  const shownBits = bits.length > WIDEST_BITS ? `${bits.slice(0, WIDEST_BITS - 3)}...` : bits;
  const shownValue = meaning && meaning !== String(value) ? `${value} (${meaning})` : String(value);
  return [String(offset), String(length), shownBits, '  '.repeat(depth) + name, shownValue];
}

function render({ summary, clause, fields }: Explanation): string {
  const rows = [['Bit', 'Len', 'Bits', 'Field', 'Value'], ...fields.map(row)];
  return [summary, clause, '', ...aligned(rows, { numeric: 2 })].join('\n');
}

async function decode(system: string, words: string[], { up, down, bits, json }: Options): Promise<void> {
  if (!up && !down) throw new UsageError('say which way the message goes: --up from a terminal, or --down to one');
  const hex = cleanHex(words);
  if (bits !== undefined && system === 'gsm')
    throw new UsageError('--bits is for TETRA: a GSM message is whole octets');
  if (bits === undefined && hex.length % 2 === 1) throw new UsageError(`${hex.length} digits are not whole octets`);
  if (bits !== undefined && bits > hex.length * 4) {
    throw new UsageError(`--bits is ${bits}, but the message has only ${hex.length * 4}`);
  }

  const codec = system === 'gsm' ? await import('#gsm/codec') : await import('#tetra/codec');
  const message = { hex, bits };
  const [direction, opposite]: [Direction, Direction] = up ? ['up', 'down'] : ['down', 'up'];
  const explanation = codec.explain(direction, message);
  console.log(json ? JSON.stringify(explanation, null, 2) : render(explanation));
  if (!explanation.error) return;
  const otherWay = codec.explain(opposite, message);
  const hint = otherWay.error ? '' : ` (with --${opposite} it reads as ${otherWay.name})`;
  throw new UsageError(explanation.error.message + hint);
}

export function decodeCommand(program: Command): void {
  program
    .command('decode')
    .description('Explain a message field by field')
    .addArgument(new Argument('<system>', 'the air interface').choices(['tetra', 'gsm']))
    .argument('<hex...>', 'the message; a TETRA one starts with the 3-bit MLE protocol discriminator')
    .addOption(new Option('--up', 'the message is from a terminal').conflicts('down'))
    .option('--down', 'the message is to a terminal')
    .option('--bits <n>', 'the true length of a TETRA message', wholeNumber)
    .option('--json', 'print JSON')
    .addHelpText('after', '\nExamples:\n  swmi decode tetra --up 4548d14c07061c\n  swmi decode gsm --up 03 18')
    .action(decode);
}
