import { charsetOf, decode, encodingOf } from './charset.js';
import { HookError } from './errors.js';

/** A form's fields by name. */
export type Form = Partial<Record<string, string>>;

// Both readers keep each byte as one Latin-1 character until a value is whole, and only then decode it. The platform's
// own parsers would take every value for UTF-8.

export function urlEncodedForm(bytes: Buffer, charset: string | undefined): Form {
  if (encodingOf(bytes, charset).startsWith('utf-16'))
    return Object.fromEntries(new URLSearchParams(decode(bytes, charset).trim()));
  const unescaped = (text: string): string => {
    const raw = text.replace(/\+|%([\da-f]{2})/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : ' ',
    );
    return /[^ -~]/.test(raw) ? decode(Buffer.from(raw, 'latin1'), charset ?? 'utf-8') : raw;
  };
  const fields = bytes
    .toString('latin1')
    .split('&')
    .map((field) => {
      const [name = '', ...value] = field.split('=');
      return [unescaped(name).trim(), unescaped(value.join('='))] as const;
    });
  return Object.fromEntries(fields);
}

export async function multipartForm(bytes: Buffer, contentType: string): Promise<Form> {
  const body = bytes.toString('latin1');
  const response = new Response(body, { headers: { 'content-type': contentType } });
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It holds the whole body in memory, where ours already is.
  const parts = await response.formData().catch(() => {
    throw new HookError(400, 'The body is not a valid form');
  });
  // The parser tells the type only of a file, so the first charset that a part names stands for the others.
  const charset = charsetOf(contentType) ?? charsetOf(/^content-type:.{0,100}charset.*/im.exec(body)?.[0] ?? '');
  const fields: [string, string][] = [];
  for (const [name, part] of parts) {
    const [raw, own] = typeof part === 'string' ? [part, undefined] : [await part.text(), charsetOf(part.type)];
    fields.push([name, decode(Buffer.from(raw, 'latin1'), own ?? charset)]);
  }
  return Object.fromEntries(fields);
}
