import { expect, test } from 'vitest';
import { statusOf } from '../conformance/cast.js';
import { operator } from '../operator/operator.js';
import { newStorage } from '../support/storage.js';
import { Visitor, withProvider } from './provider.js';

async function withIvy(options) {
  const storage = await newStorage();
  const scene = await withProvider({ ...storage, ...options });
  const ivy = new Visitor(scene);
  await ivy.signIn('ivy');
  const ways = () => scene.admin.must('GET', '/api/users/ivy/account');
  return { ...scene, ...operator(storage), ivy, ways };
}

test('with passwords off, neither an admin nor the operator resets one', async () => {
  const { admin, ivy, ways, refused } = await withIvy({ passwords: 'off' });
  expect(await statusOf(admin, 'PUT', '/api/users/ivy/password', { password: 'new' })).toBe(403);
  expect(await refused(['user', 'password', 'ivy'], 'new\n')).toMatch(/would lock them out/);
  expect(await ways()).toMatchObject({ linked: true });
  expect(await ivy.whoAmI()).toMatchObject({ name: 'ivy' });
});

test('a reset keeps the link if asked to, and otherwise says that it has ended', async () => {
  const { admin, ways, must, run } = await withIvy();
  await admin.must('PUT', '/api/users/ivy/password', { password: 'new', keep_link: true });
  await must(['user', 'password', 'ivy', '--keep-link'], 'newer\n');
  expect(await ways()).toMatchObject({ linked: true, has_password: true });
  expect((await run(['user', 'password', 'ivy'], 'newest\n')).stderr).toMatch(/no longer linked/);
  expect(await ways()).toMatchObject({ linked: false });
});
