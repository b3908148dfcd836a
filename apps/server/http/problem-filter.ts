import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, NotFoundException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { EngineStopped, Refusal, UnreadableRow } from '#core/engine';
import { Expired } from '#log/entries';
import { Deployment } from '../deployment.ts';
import { Problem, PROBLEM_JSON } from './problem.ts';

const METHODS = ['GET', 'HEAD', 'PUT', 'POST', 'DELETE'] as const;

/** The codes of the system, of the driver and of PostgreSQL for a database that is away, overloaded or too slow. */
const UNAVAILABLE = /^(E(CONN|PIPE|TIMEDOUT|HOST|NET|NOTFOUND|AI_)|CONNECT|QUERY_TIMEOUT|08|53|57)/;

/** No such table or column. In a rolling upgrade, a new standby lacks its projections until a new writer builds them. */
const UNDEFINED = /^42(P01|703)$/;

/** What the caller is told. What is not expected is logged, and not shown. */
export function problemOf(error: unknown, logger: Logger): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Expired) {
    return new Problem(410, error.message, { since: new Date(error.since).toISOString(), first: error.first });
  }
  if (error instanceof Refusal) return Problem.refused(error.code, error.message);
  if (error instanceof EngineStopped) {
    return new Problem(503, `${error.message}. The request may or may not have taken effect: send it again`);
  }
  if (error instanceof HttpException) return new Problem(error.getStatus(), error.message);
  const { code = '', statusCode = 500, message } = error as Error & { code?: string; statusCode?: number };
  if (statusCode >= 400 && statusCode < 500) return new Problem(statusCode, message);
  if (UNAVAILABLE.test(code)) return new Problem(503, `The database does not answer (${code})`);
  logger.error({ err: error }, 'A request failed');
  if (UNDEFINED.test(code)) return new Problem(503, "The tables are not this release's: in an upgrade, ask the writer");
  return new Problem(500, error instanceof UnreadableRow ? message : "The request failed: see the node's log");
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (reply.raw.headersSent) reply.raw.destroy();
  else void reply.status(problem.status).headers(problem.headers).type(PROBLEM_JSON).send(Buffer.from(problem.body));
}

function noRoute({ server, method, url }: FastifyRequest): Problem {
  const path = url.replace(/\?.*/s, '');
  const allowed = METHODS.filter((other) => other !== method && server.findRoute({ method: other, url: path }));
  if (!allowed.some((other) => other !== 'HEAD'))
    return new Problem(404, `There is no route ${path}: /docs lists them`);
  return new Problem(405, `${path} takes ${allowed.join(', ')}, not ${method}`, {}, { Allow: allowed.join(', ') });
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly deployment: Deployment) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const { logger } = this.deployment;
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const problem = request.is404 && error instanceof NotFoundException ? noRoute(request) : problemOf(error, logger);
    sendProblem(host.switchToHttp().getResponse(), problem);
  }
}
