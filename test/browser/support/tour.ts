import { png } from '../../support/files.js';
import { LONG_NAME, stageAwkward, stageTeam } from './team.js';

/** Goes through every screen of a new server, and awaits `look(name)` at each. It ends with the server stopped. */
export async function tour(server, tab, look) {
  const { page } = tab;
  const at = async (name, proof) => {
    await (typeof proof === 'string' ? tab.sees(proof, page.locator('main, dialog')) : proof.waitFor());
    await look(name);
  };
  const inDialog = async (name, proof) => {
    await tab.sees(proof, tab.dialog);
    await look(name);
    await tab.press('Close');
  };
  const openSidebar = async () => {
    if (!(await page.getByRole('navigation').isVisible())) await tab.press('Rooms');
  };
  const fromSidebar = (name) => openSidebar().then(() => tab.press(name));

  await page.route('**/api/boot*', (route) => route.abort());
  await page.goto('/');
  await at('waiting', 'Waiting for the server');
  await page.unrouteAll();
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await at('set-up', 'Set up Trivium');
  const team = await stageTeam(server);
  const awkward = await stageAwkward(server, team);
  await page.goto(`/invite/${(await team.maya.must('POST', '/api/invite', {})).id}`);
  await at('invitation', 'has invited you');
  await tab.navigate('/');
  await tab.submit('Sign in', { Name: 'Maya', Password: 'wrong' });
  await at('sign-in', page.getByRole('alert'));
  await tab.navigate('/invite/Iexpired');
  await at('invitation-expired', 'has expired');
  await page.getByRole('link', { name: 'Sign in instead' }).click();
  await tab.signIn('Maya');
  await at('empty-room', 'start of the room');

  await tab.navigate(`/rooms/${team.rooms.releases}`);
  await tab.act('Reply', 'graphs look calm');
  await tab.composer.pressSequentially('Yes please, @');
  await at('room', page.getByRole('listbox'));
  await tab.composer.fill('');
  await tab.act('Edit', '!deploy');
  await at('editing', page.getByLabel('Edit message'));
  await tab.press('Cancel');
  await tab.act('Delete', '!deploy');
  await inDialog('confirmation', 'cannot be undone');

  await tab.act('React', '!deploy');
  await inDialog('emoji-picker', 'Smileys');
  await tab.act('Who reacted', '!deploy');
  await inDialog('who-reacted', 'Priya');

  await tab.navigate(`/rooms/${team.rooms.design}`);
  await tab.heading('design');
  await page
    .locator('.composer input')
    .setInputFiles({ name: 'sketch.png', mimeType: 'image/png', buffer: png(80, 60) });
  await team.jonas.must('POST', '/api/channels/design/typing', {});
  await tab.sees('Jonas is typing');
  await at('files', page.locator('.attached img'));
  await tab.timeline.getByAltText('icons.png').click();
  await inDialog('viewer', 'New tab');
  await tab.press('Remove sketch.png');

  await tab.navigate(`/rooms/${awkward}`);
  await at('awkward-room', 'A long line of code');
  await tab.act('Open thread', 'A quotation');
  await at('thread', tab.message('A quotation', tab.panel('Thread')));
  await tab.press('Close thread');
  await tab.panel('Thread').waitFor({ state: 'detached' });
  await tab.press('Pins');
  await at('pins', tab.panel('Pins').getByText('A long line'));
  await tab.press('Close pins');
  await tab.press('Room settings');
  await inDialog('room-settings', 'Topic');
  if (!(await tab.panel('People').isVisible())) await tab.press('People');
  await at('people', tab.panel('People').getByText('Offline'));
  await tab.panel('People').getByText(LONG_NAME).click();
  await inDialog('person', 'Send a direct message');
  await tab.press('Add people');
  await inDialog('add-people', 'Whoever you add');
  await tab.press('Close people');
  await tab.panel('People').waitFor({ state: 'detached' });

  await openSidebar();
  await look('sidebar');
  await team.maya.must('POST', '/api/channels/design/leave', {});
  await fromSidebar('Create or join a room');
  await at('create-room', 'Room name');
  await tab.press('Join a room instead');
  await inDialog('join-room', 'Browse the rooms');
  await fromSidebar('Message someone');
  await at('message-someone', tab.dialog.getByText('Jonas'));
  await tab.press('Start a group instead');
  await tab.dialog.getByRole('option', { name: 'Jonas' }).click();
  await inDialog('group', 'Start conversation');
  await fromSidebar('Invite someone');
  await tab.press('Make link');
  await inDialog('invite', 'Links that still work');
  await page.keyboard.press('Control+k');
  await inDialog('switcher', 'lobby');
  await page.keyboard.press('Control+/');
  await inDialog('shortcuts', 'New line');

  for (const [name, path, proof] of [
    ['search-empty', '/search', 'Search your rooms'],
    ['search', '/search?q=a', 'A long line of code'],
    ['search-nothing', '/search?q=zebra', 'Nothing found'],
    ['inbox', '/inbox', 'invoice question'],
    ['browse', '/browse', 'To join'],
    ['to-join', `/rooms/${team.rooms.design}`, 'not in this room yet'],
    ['archived', `/rooms/${team.rooms.launch}`, 'can only be read'],
    ['connect', '/connect', 'Post a message'],
    ['settings', '/settings', 'this browser'],
    ['no-room', '/rooms/C000000000000000', 'not in this room'],
    ['unknown-page', '/elsewhere', 'no such page'],
    ['invitation-signed-in', '/invite/Iany', 'You are signed in'],
    ['admin', '/admin', 'shipbot'],
  ]) {
    await tab.navigate(path);
    await at(name, proof);
  }
  await tab.press('Reset password', page.getByRole('listitem', { name: LONG_NAME }));
  await inDialog('reset-password', 'New password');
  await tab.press('Erase', page.getByRole('listitem', { name: LONG_NAME }));
  await inDialog('erase', 'cannot be undone');
  await tab.submit('Make bot', { 'Bot name': 'weather' });
  await inDialog('bot-token', 'not shown again');

  await tab.navigate(`/rooms/${team.rooms.support}`);
  await tab.composer.fill('This is too long to be sent. '.repeat(3000));
  await tab.press('Send');
  await tab.sees('Not sent');
  team.close();
  await server.stop();
  await tab.composer.fill('Is anybody there?');
  await tab.press('Send');
  await tab.sees('Waiting to send');
  await at('offline', 'Connection lost');
}
