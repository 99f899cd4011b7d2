import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { filePath } from '../state/route.js';

/** Where a link to a file leads until its reader has signed in. A download leaves this page in place. */
export function FilePage({ id }: { id: string }): JSX.Element {
  useEffect(() => location.replace(filePath(id)), [id]);
  return (
    <Page title="File">
      <Empty icon="file" title="Your file is on its way">
        <a href={filePath(id)}>Fetch it again</a>
      </Empty>
    </Page>
  );
}
