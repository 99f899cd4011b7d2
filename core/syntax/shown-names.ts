// What people, rooms and files are called on a screen or in a notification.

export interface Named {
  readonly name: string;
  readonly handle: string;
}

/** Anyone can choose any display name, so the handle always goes with one, and is the only word with an `@`. */
export function nameInText({ name, handle }: Named, displayName = name): string {
  return displayName === name ? name : `${displayName.replace(/[@＠﹫]+(?=\S)/g, '')} (@${handle})`;
}

/** For a file's name, in which a control that turns the letters round could make a program pass for a picture. */
export function withoutDirectionControls(name: string): string {
  return name.replace(/\p{Bidi_Control}/gu, '');
}
