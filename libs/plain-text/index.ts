export { aligned, widthsOf } from './columns.ts';
export { printable } from './printable.ts';
