import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes NAME.crt and NAME.key for two authorities, a server and a client, and a list that revokes the server's. */
export function makeCertificates(folder) {
  const openssl = (command) => execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' });
  const make = (name, subject, more = '') =>
    openssl(
      `req -x509 -newkey ec -pkeyopt group:P-256 -nodes -out ${name}.crt -keyout ${name}.key -subj /CN=${subject}${more}`,
    );
  const signed = ' -CA ca.crt -CAkey ca.key -addext basicConstraints=CA:false';
  make('ca', 'Authority');
  make('other', 'Another');
  make('server', '127.0.0.1', `${signed} -addext subjectAltName=DNS:db.test`);
  make('client', 'certified', signed);
  openssl('pkey -in client.key -aes128 -passout pass:sesame -out locked.key');
  writeFileSync(join(folder, 'index'), '');
  writeFileSync(join(folder, 'ca.cnf'), '[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n');
  const authority = 'ca -config ca.cnf -cert ca.crt -keyfile ca.key';
  openssl(`${authority} -revoke server.crt`);
  openssl(`${authority} -gencrl -crldays 1 -out revoked.crl`);
}
