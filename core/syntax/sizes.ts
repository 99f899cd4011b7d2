const UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'];

/** Such as `10 MiB`. Without a `locale`, the number is written as is usual where this runs. */
export function formatSize(bytes: number, locale?: string): string {
  if (bytes === 1) return '1 byte';
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), UNITS.length - 1);
  const amount = bytes / 1024 ** power;
  const digits = amount.toLocaleString(locale, { maximumFractionDigits: amount < 10 ? 1 : 0, useGrouping: false });
  return `${digits} ${UNITS[power] ?? ''}`;
}
