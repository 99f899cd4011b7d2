import { effect, type Signal, signal } from '@preact/signals';
import { recall, remember, whenRemembered } from './storage.js';

export type Theme = 'system' | 'light' | 'dark';

export const theme = preference<Theme>('theme', 'system');
export const wantsNotifications = preference('notifications', false);
export const hidesText = preference('hide text', false);
export const wasOfferedNotifications = preference('offered notifications', false);
/** On a screen that is wide enough to have them beside the messages. */
export const showsPeople = preference('people', true);

/** A setting of this browser, the same in all its tabs. */
function preference<Value>(key: string, usual: Value): Signal<Value> {
  const stored = (): Value => (recall(key) as Value | undefined) ?? usual;
  const setting = signal(stored());
  effect(() => {
    if (setting.value !== stored()) remember(key, setting.value);
  });
  whenRemembered((changed) => {
    if (changed === key) setting.value = stored();
  });
  return setting;
}
