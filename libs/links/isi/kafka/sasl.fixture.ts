import { createHash, createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';

/** RFC 4616. Like `scram`, it yields each challenge, and returns its last words or, to refuse, nothing. */
function* plain({ username, password }) {
  return (yield) === `\0${username}\0${password}` ? '' : undefined;
}

/** RFC 5802, sections 3 and 5. */
function* scram({ username, password }, hash) {
  const hmac = (key, text) => createHmac(hash, key).update(text).digest();
  const digest = (bytes) => createHash(hash).update(bytes).digest();
  const [, first, name, theirs] = /^n,,(n=([^,]*),r=([^,]*))$/.exec(yield);
  if (name.replaceAll('=2C', ',').replaceAll('=3D', '=') !== username) return;
  const [salt, nonce] = [randomBytes(16), theirs + randomBytes(8).toString('hex')];
  const challenge = `r=${nonce},s=${salt.toString('base64')},i=4096`;
  const [last, proof] = (yield challenge).split(',p=');
  const salted = pbkdf2Sync(password, salt, 4096, digest('').length, hash);
  const [stored, said] = [digest(hmac(salted, 'Client Key')), [first, challenge, last].join()];
  const signature = hmac(stored, said);
  const key = Buffer.from(proof, 'base64').map((byte, at) => byte ^ signature[at]);
  if (!last.startsWith('c=biws,r=') || !last.endsWith(nonce) || !digest(key).equals(stored)) return;
  return `v=${hmac(hmac(salted, 'Server Key'), said).toString('base64')}`;
}

/** The broker's side of one login. `next` takes each of the client's messages. */
export function loginTo(account) {
  const { mechanism } = account;
  const login = mechanism === 'plain' ? plain(account) : scram(account, `sha${mechanism.slice(-3)}`);
  login.next();
  return login;
}
