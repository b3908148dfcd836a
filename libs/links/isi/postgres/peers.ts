import type { ISql } from 'postgres';
import type { PeerStatus } from '../endpoint.ts';

/** The links as the database has them, for a node that is not the writer. Acknowledgements lag by up to a second. */
export async function storedPeers(sql: ISql, networks: string[]): Promise<PeerStatus[]> {
  const rows = await sql<{ network: string; sent: number; acknowledged: number; received: number }[]>`
    select network, coalesce(sent.seq, 0) + shift as sent, coalesce(acknowledged.seq, 0) + shift as acknowledged,
      coalesce(received.seq, 0) as received
    from unnest(${networks}::text[]) with ordinality as peer (network, place)
      left join projections.cursors as sent on sent.link = 'sent' and sent.name = network
      left join projections.cursors as received on received.link = 'received' and received.name = network
      left join isi_acknowledged as acknowledged on acknowledged.peer = network
      left join projections.lineage on key = 'PeerRejoined peer ' || network,
      coalesce((mark::json #>> '{event,numbering,shift}')::bigint, 0) as shift
    order by place`;
  return rows.map((row) => ({ ...row, backlog: Math.max(row.sent - row.acknowledged, 0) }));
}
