// Text for a terminal: aligned columns, and control characters made harmless.
// It is pure, and uses no other library.
export { aligned, widthsOf } from './columns.ts';
export { printable } from './printable.ts';
