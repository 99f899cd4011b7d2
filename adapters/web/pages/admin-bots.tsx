import type { JSX } from 'preact';
import { siteOf } from '../api/base.js';
import { get, request } from '../api/request.js';
import type { ServerDetails, User } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Copyable } from '../controls/copy.js';
import { confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { Section } from '../controls/page.js';
import { Avatar, Name } from '../people/person.js';

type Bot = User & { revoked: boolean };

export function AdminBots(): JSX.Element {
  return (
    <Section title="Bots">
      <Answer ask={() => get<{ bots: Bot[] }>('/bots')} changedBy={['bots']}>
        {({ bots }, refresh) => (
          <>
            {bots.length === 0 && <p class="quiet">There are no bots yet.</p>}
            <ul class="rows">
              {bots.map((bot) => (
                <BotRow key={bot.id} bot={bot} refresh={refresh} />
              ))}
            </ul>
            <Form
              action="Make bot"
              onSubmit={async (field, form) => {
                await issueToken(field('name').trim());
                form.reset();
                refresh();
              }}
            >
              <Field label="Bot name" name="name" />
            </Form>
          </>
        )}
      </Answer>
    </Section>
  );
}

function BotRow({ bot, refresh }: { bot: Bot; refresh: () => void }): JSX.Element {
  function revoke(): void {
    confirmFirst({
      title: `Revoke the token of ${bot.name}?`,
      consequence: 'The bot is disconnected at once. Its messages stay, and you can give it a new token.',
      action: 'Revoke',
      run: () => request('DELETE', `/bots/${bot.id}`).then(refresh),
    });
  }
  return (
    <li aria-label={bot.name}>
      <Avatar user={bot} />
      <span class="grows">
        <Name user={bot} />
        {bot.revoked && <span class="tag alarming">revoked</span>}
      </span>
      {bot.revoked ? (
        <ActionButton action={() => issueToken(bot.name).then(refresh)}>New token</ActionButton>
      ) : (
        <button class="button" onClick={revoke}>
          Revoke
        </button>
      )}
    </li>
  );
}

async function issueToken(name: string): Promise<void> {
  // The token is given only once, so nothing that can fail comes after it.
  const server = await get<ServerDetails>('/server');
  const { token } = await request<{ token: string }>('POST', '/bots', { name });
  openDialog(
    <Dialog title={`The token of ${name}`}>
      <p>Copy it now: it is not shown again.</p>
      <Copyable label="Token" text={token} />
      <Copyable label="WebSocket URL" text={botUrl(server, token)} />
    </Dialog>,
  );
}

function botUrl(server: ServerDetails, token: string): string {
  return `${siteOf(server).replace('http', 'ws')}/ws?token=${token}`;
}
