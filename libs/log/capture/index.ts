export { pcap, pcapHeader, pcapRecord, type AirRecord } from './pcap.ts';
