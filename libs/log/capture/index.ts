// Writes air messages as a pcap file that Wireshark dissects.
// It uses no network's rules and no store.
export { pcap, pcapHeader, pcapRecord, type AirRecord } from './pcap.ts';
