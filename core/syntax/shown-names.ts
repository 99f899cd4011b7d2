// What people and rooms are called on a screen or in a notification.

export interface Named {
  readonly name: string;
  readonly handle: string;
}

/** Anyone can choose any display name, so the handle always goes with one. */
export function nameInText({ name, handle }: Named, displayName = name): string {
  return displayName === name ? name : `${displayName} (@${handle})`;
}
