import { aligned, printable, widthsOf } from '#plain-text';

const rows = [
  ['Bit', 'Field', 'Value'],
  ['0', 'PDU type', ''],
];

test('cells stand in columns, and no line ends in spaces', () => {
  expect(aligned(rows)).toEqual(['Bit  Field     Value', '0    PDU type']);
  expect(aligned(rows, { numeric: 1 })).toEqual(['Bit  Field     Value', '  0  PDU type']);
});

test('a later page keeps the widths of an earlier one, and grows where it must', () => {
  expect(widthsOf([['1024', 'M', '1']], widthsOf(rows))).toEqual([4, 8, 5]);
});

test('control, format and separator characters are spelled out', () => {
  expect(printable('é\u001b[2J\n\u202e\u2028')).toBe('é\\u{1b}[2J\\u{a}\\u{202e}\\u{2028}');
});
