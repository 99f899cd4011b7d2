import type { JSX } from 'preact';
import { wasOfferedNotifications } from '../state/browser-settings.js';
import { canNotify, hasMissedOne, isNotifying, needsHomeScreen, turnNotificationsOn } from '../state/notifications.js';
import { navigate, pagePath } from '../state/route.js';
import { attempt } from '../state/toast.js';

/** Offers notifications once, when something has just called on this person. */
export function NotificationOffer(): JSX.Element | null {
  const isPossible = needsHomeScreen || (canNotify && Notification.permission === 'default');
  if (!hasMissedOne.value || wasOfferedNotifications.value || isNotifying() || !isPossible) return null;
  function answer(isYes: boolean): void {
    wasOfferedNotifications.value = true;
    if (isYes && needsHomeScreen) navigate(pagePath('settings'));
    else if (isYes) attempt(turnNotificationsOn());
  }
  return (
    <aside class="banner" aria-label="Notifications">
      <span>Want to hear of messages for you while you are away?</span>
      <button class="link-button" onClick={() => answer(true)}>
        Notify me
      </button>
      <button class="link-button" onClick={() => answer(false)}>
        No thanks
      </button>
    </aside>
  );
}
