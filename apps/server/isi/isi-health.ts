import { Injectable } from '@nestjs/common';
import { Counter, Gauge } from 'prom-client';
import { Health } from '../health/health.ts';
import { Metrics } from '../health/metrics.ts';
import { Peering } from './peering.ts';

const PER_PEER = {
  backlog: 'Messages that the peer has not acknowledged',
  sent: 'The number of the last message for the peer',
  received: 'The number of the last message stored from the peer',
} as const;

/** What health and metrics say of the ISI. Anyone can read health, so it names no peer and no broker. */
@Injectable()
export class IsiHealth {
  constructor(peering: Peering, health: Health, metrics: Metrics) {
    const connected = () => peering.transport.problem === undefined;
    health.add('isi', () => ({
      transport: peering.transportKind,
      connected: connected(),
      backlog: peering.endpoint?.peers.reduce((sum, { backlog }) => sum + backlog, 0),
    }));

    const registers = [metrics.registry];
    metrics.gauge('isi_connected', '1 while the broker gives frames and takes them', () => Number(connected()));
    for (const key of Object.keys(PER_PEER) as (keyof typeof PER_PEER)[]) {
      new Gauge({
        name: `swmi_isi_${key}`,
        help: PER_PEER[key],
        labelNames: ['peer'],
        registers,
        collect() {
          this.reset();
          for (const peer of peering.endpoint?.peers ?? []) this.set({ peer: peer.network }, peer[key]);
        },
      });
    }
    new Counter({
      name: 'swmi_isi_bad_frames_total',
      help: 'Frames that were unreadable, forged or from an unknown network',
      registers,
      collect() {
        this.reset();
        this.inc(peering.endpoint?.badFrames ?? 0);
      },
    });
  }
}
