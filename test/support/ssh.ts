import { once } from 'node:events';
import ssh2 from 'ssh2';
import { Tomsg } from './tomsg.js';

export async function sshTo({ tomsgSsh }, options = {}) {
  const client = new ssh2.Client().connect({ ...tomsgSsh, username: 'anyone', ...options });
  client.closed = new Promise((resolve) => client.on('error', () => undefined).on('close', resolve));
  await Promise.race([once(client, 'ready'), client.closed.then(() => Promise.reject(new Error('SSH has hung up')))]);
  return client.setNoDelay(true);
}

export function call(client, method, ...args) {
  return new Promise((resolve, reject) =>
    client[method](...args, (error, result) => (error ? reject(error) : resolve(result))),
  );
}

/** A tomsg client on a connection of its own. */
export async function tomsgOverSsh(server, options) {
  const ssh = await sshTo(server, options);
  const tomsg = new Tomsg(await call(ssh, 'subsys', 'tomsg'));
  void ssh.closed.then(() => tomsg.socket.emit('close'));
  tomsg.close = () => (ssh.destroy(), tomsg.closed);
  await tomsg.must('version 4');
  return Object.assign(tomsg, { ssh });
}
