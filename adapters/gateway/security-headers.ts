import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import helmet from 'helmet';
import type { Site } from '../admission/index.js';

const SELF = ["'self'"];
const NONE = ["'none'"];
const HSTS = 'max-age=31536000';

const setSecurityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: NONE,
      scriptSrc: SELF,
      styleSrc: SELF,
      imgSrc: [...SELF, 'data:', 'blob:'],
      mediaSrc: SELF,
      connectSrc: SELF,
      workerSrc: SELF,
      manifestSrc: SELF,
      formAction: SELF,
      baseUri: NONE,
      frameAncestors: NONE,
    },
  },
  referrerPolicy: { policy: 'same-origin' },
  xFrameOptions: { action: 'deny' },
  strictTransportSecurity: false,
});

export function addSecurityHeaders(app: FastifyInstance, site: Site): void {
  // They are the same for every answer, so Helmet is asked only once.
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  setSecurityHeaders(sample.req, sample, () => undefined);
  const plain = sample.getHeaders();
  const secure = { ...plain, 'strict-transport-security': HSTS };
  app.addHook('onRequest', (request, reply, done) => {
    reply.headers(site.isSecure(request.raw) ? secure : plain);
    done();
  });
}
