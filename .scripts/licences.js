// The notices that must go with other people's code when it is built into ours.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @param {string} title
 * @param {string} text
 */
export function notice(title, text) {
  return `## ${title}\n\n${text.trim()}\n\n`;
}

/**
 * @param {string[]} files Any that are not of a package are passed over.
 * @returns {string} One for each package that holds one of them.
 */
export function noticesFor(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders.map(noticeOf))].sort().join('');
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license, licenses, author, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|copyright)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8'));
  const readme = join(folder, 'README.md');
  if (texts.length === 0 && existsSync(readme))
    texts.push(...(/^#+ *licen[cs]e\b.*Permission is hereby.*/ims.exec(readFileSync(readme, 'utf8')) ?? []));
  const terms = license ?? licenses?.[0].type;
  if (texts.length === 0 && !terms) throw new Error(`${name} names no licence.`);
  const by = author ? ` It is by ${author.name ?? author}.` : '';
  const source = repository ? `Source: ${repository.url ?? repository}\n\n` : '';
  const text = texts.join('\n') || `It is under the licence ${terms}, and comes without its text.${by}`;
  return notice(`${name} ${version}${terms ? ` (${terms})` : ''}`, source + text);
}
