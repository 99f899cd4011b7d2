const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function momentOf(time: string): string {
  return MOMENT.format(Date.parse(time));
}
