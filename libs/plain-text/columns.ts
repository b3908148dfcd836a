/** The width of each column: that of its widest cell, and no less than `least`. */
export function widthsOf(rows: string[][], least: number[] = []): number[] {
  const widths = [...least];
  for (const cells of rows) {
    for (const [column, cell] of cells.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return widths;
}

/** Rows as lines, with their cells in columns. The first `numeric` columns stand to the right. */
export function aligned(rows: string[][], { widths = widthsOf(rows), numeric = 0 } = {}): string[] {
  const pad = (cell: string, column: number) => cell[column < numeric ? 'padStart' : 'padEnd'](widths[column] ?? 0);
  return rows.map((cells) => cells.map(pad).join('  ').trimEnd());
}
