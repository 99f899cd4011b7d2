import type { CustomFetch, CustomFetchOptions } from 'openid-client';

type Method = 'basic' | 'post' | 'unescaped-basic';

/** The errors by which token endpoints say that they do not know the client, or not by this method. */
export const CLIENT_REFUSALS: readonly unknown[] = ['invalid_client', 'unauthorized_client'];

/**
 * Presents the client's secret at the token endpoint. Discovery tells neither which method this client is registered
 * for, nor whether the provider decodes Basic credentials as RFC 6749 asks. So while the client is refused, which leaves
 * the code unspent, the next method is tried. The one that worked is tried first from then on.
 */
export class ClientSecret {
  #preferred: Method | undefined;

  constructor(
    private readonly id: string,
    private readonly secret: string,
  ) {}

  /** `supported` is the provider's `token_endpoint_auth_methods_supported`. */
  async send(
    fetch: CustomFetch,
    url: string,
    options: CustomFetchOptions,
    supported: readonly string[] | undefined,
  ): Promise<Response> {
    const [first, ...others] = this.#methodsAmong(supported);
    let method = first ?? 'post';
    let answer = await fetch(url, this.#authenticated(options, method));
    for (const next of others) {
      if (!(await refusesClient(answer))) break;
      method = next;
      answer = await fetch(url, this.#authenticated(options, method));
    }
    if (answer.ok) this.#preferred = method;
    return answer;
  }

  #methodsAmong(supported: readonly string[] | undefined): Method[] {
    const takes = (name: string): boolean => supported?.includes(name) ?? true;
    const needsEscapes = [this.id, this.secret].some((part) => escaped(part) !== part);
    const methods: Method[] = [];
    if (takes('client_secret_basic')) methods.push('basic');
    if (takes('client_secret_post')) methods.push('post');
    if (takes('client_secret_basic') && needsEscapes) methods.push('unescaped-basic');
    return methods.sort((a, b) => Number(b === this.#preferred) - Number(a === this.#preferred));
  }

  #authenticated(options: CustomFetchOptions, method: Method): CustomFetchOptions {
    const body = new URLSearchParams(options.body as URLSearchParams);
    if (method === 'post') {
      body.set('client_secret', this.secret);
      return { ...options, body };
    }
    body.delete('client_id');
    const pair = [this.id, this.secret].map((part) => (method === 'basic' ? escaped(part) : part)).join(':');
    return {
      ...options,
      body,
      headers: { ...options.headers, authorization: `Basic ${Buffer.from(pair).toString('base64')}` },
    };
  }
}

/** Leaves `-`, `_`, `.` and `~` alone, which read the same whether or not the provider decodes them. */
function escaped(text: string): string {
  return encodeURIComponent(text).replaceAll('%20', '+');
}

async function refusesClient(answer: Response): Promise<boolean> {
  if (answer.status !== 400) return answer.status === 401;
  const body = (await answer
    .clone()
    .json()
    .catch(() => null)) as { error?: unknown } | null;
  return CLIENT_REFUSALS.includes(body?.error);
}
