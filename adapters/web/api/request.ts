import { BASE } from './base.js';
import { Failure } from './failure.js';

const PATIENCE_MS = 20_000;

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Query = Record<string, string | number | boolean | undefined>;

let unauthorized: (() => void) | undefined;

export function whenUnauthorized(listener: () => void): void {
  unauthorized = listener;
}

/** Calls the API, and rejects only with a `Failure`. */
export async function request<Answer = unknown>(
  method: Method,
  path: string,
  body?: object,
  headers: Record<string, string> = {},
): Promise<Answer> {
  try {
    const response = await fetch(`${BASE}/api${path}`, {
      method,
      headers: body ? { ...headers, 'content-type': 'application/json' } : headers,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (response.status === 401) unauthorized?.();
    if (!response.ok) throw await Failure.of(response);
    return (response.status === 204 ? undefined : await response.json()) as Answer;
  } catch (error) {
    throw Failure.from(error);
  }
}

export function get<Answer>(path: string, query: Query = {}): Promise<Answer> {
  return request('GET', withQuery(path, query));
}

/** Like `get`, for something that may well not exist. */
export async function find<Answer>(path: string): Promise<Answer | undefined> {
  try {
    return await get<Answer>(path);
  } catch (error) {
    if (Failure.from(error).status === 404) return undefined;
    throw error;
  }
}

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given).toString()}`;
}
