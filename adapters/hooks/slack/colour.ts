const NAMED = new Map([
  ['danger', '🔴'],
  ['warning', '🟡'],
  ['good', '🟢'],
]);
/** Each sign is for the hues below its angle. Blue and purple say nothing of how things stand. */
const HUES = [
  [15, '🔴'],
  [38, '🟠'],
  [70, '🟡'],
  [170, '🟢'],
  [330, ''],
  [360, '🔴'],
] as const;
/** Of 255. Less is grey. */
const MIN_CHROMA = 48;

/** The traffic light that an attachment's colour stands for, if any. */
export function signOf(colour: string): string {
  const [, digits] = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(colour) ?? [];
  if (digits === undefined) return NAMED.get(colour.toLowerCase()) ?? '';
  const [red = 0, green = 0, blue = 0] = Buffer.from(
    digits.length === 3 ? digits.replace(/./g, '$&$&') : digits,
    'hex',
  );
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < MIN_CHROMA) return '';
  const hue = ((Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI + 360) % 360;
  return HUES.find(([below]) => hue < below)?.[1] ?? '';
}
