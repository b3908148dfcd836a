import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { UnhandledExceptionBus } from '@nestjs/cqrs';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Deployment } from '../deployment.ts';
import { Metrics } from './metrics.ts';

/** Counts and logs requests by their route's pattern: what a caller typed, a token included, is never written. */
@Injectable()
export class RequestLog implements OnModuleInit {
  constructor(
    private readonly deployment: Deployment,
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    private readonly metrics: Metrics,
    private readonly unhandled: UnhandledExceptionBus,
  ) {}

  onModuleInit(): void {
    const { logger } = this.deployment;
    const count = this.metrics.counter('http_requests_total', 'Requests answered', ['method', 'route', 'status']);
    const countFault = this.metrics.counter(
      'http_faults_total',
      'Requests answered with 500, which is a fault of ours',
    );
    this.host.httpAdapter.setOnResponseHook((request: FastifyRequest, reply: FastifyReply, done: () => void) => {
      const { method, routeOptions } = request;
      const { statusCode: status, elapsedTime } = reply;
      const route = routeOptions.url ?? 'none';
      count(1, method, route, String(status));
      if (status === 500) countFault(1);
      logger.debug({ method, route, status, ms: Math.round(elapsedTime) }, 'A request was answered');
      done();
    });
    this.unhandled.subscribe(({ exception }) => logger.error({ err: exception }, 'An event handler failed'));
  }
}
