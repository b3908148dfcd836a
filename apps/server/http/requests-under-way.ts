import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { finalize, type Observable } from 'rxjs';
import { Deployment } from '../deployment.ts';
import { Problem } from './problem.ts';

/** The limit on connections does not bound work: a client can pipeline its requests, or hang up and ask again. */
@Injectable()
export class RequestsUnderWay implements NestInterceptor {
  #count = 0;

  constructor(private readonly deployment: Deployment) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    // `/healthz` is exempt: it answers at once, and a busy node must not look like a dead one.
    if (context.switchToHttp().getRequest<FastifyRequest>().routeOptions.url === '/healthz') return next.handle();
    const limit = this.deployment.config.limits.connections;
    if (this.#count >= limit) throw new Problem(503, `This node has its limit of ${limit} requests under way`);
    this.#count++;
    return next.handle().pipe(finalize(() => this.#count--));
  }
}
