import { z } from 'zod';

// The JSON about signing in. It is a part of `shapes.ts`.

const id = z.string();
const time = z.string().describe('RFC 3339 in UTC, with six decimals');
const dates = { created_at: time.optional(), used_at: time.optional().describe('To the hour') };

export const Account = z.object({ name: z.string(), password: z.string() });

export const Invitation = z.object({ id, issuer: z.string(), issued_at: time }).meta({ id: 'Invitation' });

export const Invitations = z.object({
  invites: z.array(
    Invitation.extend({
      id: id.describe('No secret: it admits nobody'),
      expires_at: time,
      uses: z.int().describe('How many more it admits'),
    }),
  ),
});

export const Ways = z.object({
  passwords: z.boolean(),
  provider: z.string().optional().describe('The host of single sign-on, which starts at /auth/oidc'),
});

export const AccountWays = z.object({
  has_password: z.boolean().describe('And the server takes it'),
  linked: z.boolean().describe("To this server's provider"),
  lapses_at: time.optional().describe('When they must have come through the provider again'),
});

export const AppPassword = z.object({ id, name: z.string(), ...dates }).meta({ id: 'AppPassword' });

export const SignIn = z
  .object({
    id,
    via: z.string().describe('Its protocol'),
    label: z.string().optional().describe('The browser, or the name of the app password'),
    connections: z.int(),
    current: z.boolean(),
    ...dates,
  })
  .meta({ id: 'SignIn' });
