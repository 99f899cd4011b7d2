import type { JSX } from 'preact';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { FindingList } from '../room/findings.js';
import { Inbox } from '../state/findings.js';
import { isUnread } from '../state/readings.js';
import { boots } from '../state/session.js';
import { blocked } from '../state/wishes.js';

export function InboxPage(): JSX.Element {
  return (
    <Page title="Inbox">
      <FindingList
        key={`${boots.value} ${blocked.value.join()}`}
        find={() => new Inbox()}
        label="Messages"
        isNew={isUnread}
      >
        <Empty icon="inbox" title="Nothing calls on you">
          <p>Mentions of you, replies to your messages, and @here or @room in your rooms come here.</p>
        </Empty>
      </FindingList>
    </Page>
  );
}
