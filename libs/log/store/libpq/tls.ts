import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate, type SecureVersion } from 'node:tls';
import { inHome, isFile } from './files.ts';
import type { Parameters } from './url.ts';

/** Node finds an IP address only among a certificate's IP names. libpq also tries its DNS names and common name. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const byCommonName = certificate.subject.CN === host && !names.some((name) => name.startsWith('IP Address:'));
  if (isIP(host) && (byCommonName || names.includes(`DNS:${host}`))) return undefined;
  return checkServerIdentity(host, certificate);
}

/** How to speak TLS to a host. The files are read each time, so that a renewed certificate needs no restart. */
export function tlsOptions(parameters: Parameters, host: string): ConnectionOptions {
  const { sslmode = '', sslrootcert, sslcertmode, sslsni = '1' } = parameters;
  const read = (name: string, usual: string, needed = false) => {
    const path = parameters[name] ?? inHome('.postgresql', usual);
    if (isFile(path)) return readFileSync(path);
    if (needed) throw new Error(`${name}: there is no file ${path}`);
    return undefined;
  };
  const verifies = sslmode.startsWith('verify');
  const ca = sslrootcert === 'system' ? undefined : read('sslrootcert', 'root.crt', verifies && !!sslrootcert);
  const crls = ca && read('sslcrl', 'root.crl')?.toString();
  const cert = sslcertmode === 'disable' ? undefined : read('sslcert', 'postgresql.crt');
  // Any of Node's public authorities would vouch for anyone's server, so with those the name counts in either mode.
  const named = sslmode === 'verify-full' || (verifies && !ca);
  return {
    ca,
    // Node reads only the first list of a file.
    crl: crls?.match(/-----BEGIN[^]+?-----END X509 CRL-----/g) ?? crls,
    cert,
    key: cert && read('sslkey', 'postgresql.key', true),
    passphrase: parameters.sslpassword,
    minVersion: parameters.ssl_min_protocol_version as SecureVersion | undefined,
    maxVersion: parameters.ssl_max_protocol_version as SecureVersion | undefined,
    servername: isIP(host) || !sslsni.startsWith('1') ? undefined : host,
    // With a root certificate at hand, libpq checks the server's in every mode.
    rejectUnauthorized: verifies || ca !== undefined,
    checkServerIdentity: (_, certificate) => (named ? checkName(host, certificate) : undefined),
  };
}
