import type { FastifyInstance } from 'fastify';
import helmet from 'helmet';
import type { Site } from '../admission/index.js';

const SELF = ["'self'"];
const NONE = ["'none'"];
const HSTS = 'max-age=31536000';

/** Made once. Helmet's plug-in for fastify makes it anew for each request, and an event stream would keep its copy. */
const setSecurityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: NONE,
      scriptSrc: SELF,
      styleSrc: SELF,
      imgSrc: [...SELF, 'data:'],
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
  app.addHook('onRequest', (request, reply, done) => {
    if (site.isSecure(request.raw)) reply.raw.setHeader('strict-transport-security', HSTS);
    setSecurityHeaders(request.raw, reply.raw, () => {
      done();
    });
  });
}
