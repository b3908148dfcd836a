import { STATUS_CODES } from 'node:http';
import type { Refusal } from '#core/engine';

export const PROBLEM_JSON = 'application/problem+json';

const REFUSAL_STATUS: Record<Refusal['code'] | 'fault', number> = {
  invalid: 400,
  notFound: 404,
  conflict: 409,
  expired: 410,
  overLimit: 429,
  fault: 500,
};

/** An error as RFC 9457 has it. Throw one from anywhere below a route. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    /** Further members of the body. */
    readonly members: object = {},
    readonly headers: Record<string, string> = {},
  ) {
    super(detail);
    if (status === 503) headers['Retry-After'] ??= '1';
  }

  static refused(code: Refusal['code'] | 'fault', reason: string): Problem {
    return new Problem(REFUSAL_STATUS[code], reason);
  }

  get body(): string {
    const { status, message: detail, members } = this;
    return JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail, ...members });
  }

  /** A whole response, for a socket that no route has: a refused upgrade, or a request that is not HTTP. */
  get response(): string {
    const { body } = this;
    const headers = {
      ...this.headers,
      'Content-Type': PROBLEM_JSON,
      'Content-Length': Buffer.byteLength(body),
      Connection: 'close',
    };
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    return `HTTP/1.1 ${this.status} ${STATUS_CODES[this.status]}\r\n${lines.join('')}\r\n${body}`;
  }
}
