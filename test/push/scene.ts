import { randomUUID } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { onTheWeb } from '../conformance/cast.js';
import { selfSigned } from '../support/certificates.js';
import { PushService } from '../support/push-service.js';

export async function pushService() {
  const service = await PushService.start(selfSigned({ subject: randomUUID() }));
  onTestFinished(() => {
    service.close();
    expect(service.faults).toEqual([]);
  });
  return service;
}

/** These people are subscribed and away, and so is a `witness`. Tom is on tomsg. */
export async function away(names, options) {
  const service = await pushService();
  const scene = await onTheWeb([...names, 'witness', 'tom'], {
    pushHosts: service.host,
    pushDelay: '20ms',
    ...options,
  });
  const devices = {};
  for (const name of [...names, 'witness']) devices[name] = await service.subscribe(scene[name]);
  return { ...scene, service, devices, tom: await scene.server.tomsgAs('tom'), settled: () => settled(scene, service) };
}

export async function metricsOf(server) {
  return (await fetch(`${server.url}/metrics`)).text();
}

/** Takes the pushes so far, as "device: text", once one to the witness has come after them and none is waiting. */
async function settled({ server, admin }, service) {
  const { id } = await admin.send('lobby', '@witness');
  await service.pushes.next(({ device, note }) => device === 'witness' && note.id === id);
  await expect.poll(() => metricsOf(server), { timeout: 45_000, interval: 10 }).toContain('trivium_pushes_waiting 0');
  const pushes = service.pushes.take().filter(({ device }) => device !== 'witness');
  return pushes.map(({ device, note }) => `${device}: ${note.body}`).sort();
}

/** Holds back the service's answers to a device, and gives their release. `first` answers the try that is under way. */
export function hold(service, device) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  service.answer = (push) => (push.device === device ? held : undefined);
  return (first) => {
    service.answer = () => undefined;
    release(first);
  };
}
