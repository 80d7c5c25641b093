import type { Agent } from '../../domain/permissions.js';
import { Problem, request, signedOutBecause } from '../api/request.js';

const path = '/console/session';

/** A link's secret leaves the address bar, and the history, before it is spent. */
function takeLink(): string | undefined {
  const link = /^#link=([\w-]+)/.exec(location.hash)?.[1];
  if (link) history.replaceState(null, '', location.pathname + location.search);
  return link;
}

/** The key that this browser is signed in with. A spent link does no harm to one that is signed in already. */
export async function readSession(): Promise<Agent | null> {
  const link = takeLink();
  try {
    const refusal =
      link &&
      (await request<undefined>('POST', path, { headers: { 'paybatch-link': link } }).catch(
        (error: Error) => error.message,
      ));
    const { key } = await request<{ key: Agent | null }>('GET', path);
    signedOutBecause.set(key ? undefined : refusal);
    return key;
  } catch (error) {
    if (!(error instanceof Problem) || error.status !== 401) throw error;
    signedOutBecause.set(error.message);
    return null;
  }
}

export async function signIn(key: string): Promise<void> {
  if (!/^[ -~]+$/.test(key))
    throw new Error('That is not an API key. Copy it again, with nothing around it.');
  await request('POST', path, { headers: { authorization: `Bearer ${key}` } });
  if (!(await readSession()))
    throw new Error('This browser did not keep the session. Allow cookies for this address.');
}

export async function signOut(): Promise<void> {
  await request('DELETE', path);
  location.reload();
}
