import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { trivium } from '../support/command.js';

const ROOT = join(import.meta.dirname, '../..');
const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(ROOT, name));

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```$|(`+)\[.*?\1/gms, '');

function anchorsOf(page) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  return Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([link, path, anchor]) => ({
    link: `${page}: ${link}`,
    file: path === '' ? page : join(dirname(page), path),
    anchor,
  }));
}

test('every link of the manual leads somewhere, and every page is linked to', () => {
  const links = PAGES.flatMap(linksOf);
  const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor !== '' && !anchorsOf(file).includes(anchor));
  expect(links.filter(isBroken).map(({ link }) => link)).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !links.some(({ file }) => file === page))).toEqual([]);
});

test('the page of commands has them all', async () => {
  const commandsOf = async (...parent) =>
    (await trivium([...parent, '--help'])).stdout.split('Commands:')[1]?.match(/(?<=^ {2})(?!help|serve)[a-z-]+/gm) ??
    [];
  const page = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8');
  const top = await commandsOf();
  expect(top).toContain('user');
  const all = await Promise.all(
    top.map(async (name) => [name, ...(await commandsOf(name)).map((verb) => `${name} ${verb}`)]),
  );
  expect(all.flat().filter((command) => !page.includes(`\`${command}`))).toEqual([]);
});
