import { signal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { get } from '../api/request.js';
import { whenOnline } from '../state/live.js';
import { reloadPage } from '../state/unsent-work.js';
import { Page } from './page.js';
import { Failed, Loading } from './placeholders.js';

/** A page whose code is fetched when it is first shown. */
export function onDemand<Props extends object>(
  title: string,
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element {
  const loaded = signal<ComponentType<Props>>();
  return function OnDemand(props) {
    const [hasFailed, setFailed] = useState(false);
    useLayoutEffect(() => {
      load().then(
        (page) => (loaded.value = page),
        () => setFailed(true),
      );
    }, []);
    useLayoutEffect(() => (hasFailed ? whenOnline(reloadIfReachable) : undefined), [hasFailed]);
    const Loaded = loaded.value;
    if (Loaded) return <Loaded {...props} />;
    // A browser does not ask twice for a script that failed, and a newer server no longer has this one.
    const failed = <Failed message="This page could not be loaded" retry={() => location.reload()} />;
    return <Page title={title}>{hasFailed ? failed : <Loading />}</Page>;
  };
}

/** A reload without the server would leave only the browser's own error. */
function reloadIfReachable(): void {
  get('/server').then(reloadPage, () => undefined);
}
