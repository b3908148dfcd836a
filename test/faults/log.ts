import { openDatabase } from '#log/store';

/** Every row of a node's log. */
export async function logOf({ database, dataDir }) {
  const opened = await openDatabase({ database, dataDir, mustExist: true });
  try {
    const rows = [];
    for await (const page of opened.log.rows({})) rows.push(...page.map(({ row }) => row));
    return rows;
  } finally {
    await opened.close();
  }
}
