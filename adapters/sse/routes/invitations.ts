import { z } from 'zod';
import { expiryOf, publicIdOf, SECOND } from '../../../core/index.js';
import { optional, timestamp } from '../../delivery/index.js';
import type { Routes } from '../api.js';
import { formatId } from '../ids.js';
import { IdParams } from '../parameters.js';
import { Invitation, Invitations, Nothing } from '../shapes.js';

const tags = ['Invitations'];

export const invitationRoutes: Routes = (api, { core }) => {
  const { invitations } = core;
  api.post(
    '/invite',
    {
      schema: {
        tags,
        operationId: 'issueInvitation',
        summary: 'Issue an invitation',
        body: z.object({
          uses: optional(z.int()).describe('How many it admits; 1 unless given †'),
          expires_in: optional(z.int()).describe('Seconds; a day unless given †'),
        }),
        response: { 200: Invitation },
      },
    },
    async ({ caller, body: { uses, expires_in: seconds } }) => {
      const { code, invitation } = await invitations.issue(caller, {
        uses,
        lasts: seconds === undefined ? undefined : seconds * SECOND,
      });
      return { id: `I${code}`, issuer: formatId('U', invitation.issuer), issued_at: timestamp(invitation.issuedAt) };
    },
  );

  api.get(
    '/invites',
    {
      schema: {
        tags,
        operationId: 'listInvitations',
        summary: "The caller's invitations that still work, or for an admin everyone's †",
        response: { 200: Invitations },
      },
    },
    ({ caller }) => ({
      invites: invitations.list(caller).map((invitation) => ({
        id: publicIdOf(invitation),
        issuer: formatId('U', invitation.issuer),
        issued_at: timestamp(invitation.issuedAt),
        expires_at: timestamp(expiryOf(invitation)),
        uses: invitation.uses ?? 1,
      })),
    }),
  );

  api.delete(
    '/invite/:id',
    {
      schema: {
        tags,
        operationId: 'revokeInvitation',
        summary: 'Revoke an invitation, by its id in the list or in its link †',
        params: IdParams,
        response: { 204: Nothing },
      },
    },
    async ({ caller, params }, reply) => {
      await invitations.revoke(caller, params.id.replace(/^I/, ''));
      return reply.code(204).send();
    },
  );
};
