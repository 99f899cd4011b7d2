import type { JSX } from 'preact';
import { ActionButton } from '../controls/form.js';
import { Section } from '../controls/page.js';
import { formatMoment } from '../controls/times.js';
import { hidesText, wantsNotifications } from '../state/browser-settings.js';
import { canNotify, isNotifying, needsHomeScreen, turnNotificationsOn } from '../state/notifications.js';
import { reach, sendTest } from '../state/push.js';
import { attempt, toast } from '../state/toast.js';
import { isPaused, pause, pausedUntil } from '../state/wishes.js';

const HOUR = 3600;
const PAUSES = { '1 hour': HOUR, '8 hours': 8 * HOUR, '1 day': 24 * HOUR, '1 week': 168 * HOUR };

export function NotificationSettings(): JSX.Element {
  function toggle(box: HTMLInputElement): void {
    if (box.checked) attempt(turnNotificationsOn().finally(() => (box.checked = isNotifying())));
    else wantsNotifications.value = false;
  }
  return (
    <Section title="Notifications">
      <label class="choice">
        <input
          type="checkbox"
          disabled={!canNotify}
          checked={isNotifying()}
          onChange={({ currentTarget }) => toggle(currentTarget)}
        />
        <span>
          Notify me on this device
          <small>{explanation()}</small>
        </span>
      </label>
      {isNotifying() && (
        <>
          <label class="choice">
            <input
              type="checkbox"
              checked={hidesText.value}
              onChange={({ currentTarget }) => (hidesText.value = currentTarget.checked)}
            />
            <span>
              Hide the text
              <small>They say who wrote where, but not what.</small>
            </span>
          </label>
          <div class="buttons">
            <ActionButton action={() => sendTest().then(() => toast('Test sent'))}>Send a test</ActionButton>
          </div>
        </>
      )}
      <Pause />
    </Section>
  );
}

function explanation(): string {
  if (needsHomeScreen) {
    return 'On an iPhone or iPad, only an app on the Home Screen may notify. Tap Share, then "Add to Home Screen". Open Trivium from there, and come back to this page.';
  }
  if (!canNotify) return 'Not available here: they need HTTPS, and a browser that has them.';
  const usual = 'For direct messages, mentions and replies, or as you set in each room.';
  const { endpoint, why, isBehind } = (isNotifying() && reach.value) || {};
  if (isBehind) return 'The server has not yet heard of what you chose here. This page keeps trying.';
  if (why) return `${usual} They come only while a tab is open. ${why.replace(/\.$/, '')}.`;
  return endpoint ? `${usual} They come even when Trivium is closed.` : usual;
}

function Pause(): JSX.Element {
  const choices = isPaused() ? { 'Resume now': 0 } : PAUSES;
  return (
    <fieldset>
      <legend>
        {isPaused()
          ? `Paused on all your devices until ${formatMoment(pausedUntil.value ?? '')}`
          : 'Pause them on all your devices for'}
      </legend>
      <div class="buttons">
        {Object.entries(choices).map(([label, seconds]) => (
          <button key={label} class="button" onClick={() => attempt(pause(seconds))}>
            {label}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
