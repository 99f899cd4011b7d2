import type { JSX } from 'preact';
import { Panel } from '../controls/panel.js';
import { Empty } from '../controls/placeholders.js';
import { Pins } from '../state/findings.js';
import { closePanel } from '../state/route.js';
import { FindingList } from './findings.js';

export function PinsPanel({ room }: { room: string }): JSX.Element {
  return (
    <Panel title="Pins" onClose={() => closePanel(room)}>
      <div class="pins">
        <FindingList find={() => new Pins(room)} label="Pinned messages">
          <Empty icon="pin" title="Nothing is pinned">
            <p>Point at a message, or tap it, and choose Pin. Everyone in the room sees it here.</p>
          </Empty>
        </FindingList>
      </div>
    </Panel>
  );
}
