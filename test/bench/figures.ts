export function percentile(values, share) {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** The median of each figure over several runs. */
export function medians(runs) {
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]));
}

/** Three significant digits. */
export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en');

export function table(results) {
  const columns = [...new Set(Object.values(results).flatMap(Object.keys))];
  const cells = (figures) => columns.map((column) => (column in figures ? rounded(figures[column]) : ''));
  const rows = [
    ['', ...columns],
    ['---', ...columns.map(() => '--:')],
    ...Object.entries(results).map(([name, figures]) => [name, ...cells(figures)]),
  ];
  return rows.map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** A bar chart as SVG, with its own background so that it reads on light and dark pages. */
export function barChart(title, bars) {
  const [left, width, row, top] = [170, 440, 30, 48];
  const most = Math.max(...bars.map(({ value }) => value));
  const shapes = bars.map(({ name, value, isOurs }, n) => {
    const [y, length] = [top + n * row, Math.max(2, Math.round((value / most) * width))];
    return `<text x="${left - 10}" y="${y + 15}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${length}" height="21" rx="2" fill="${isOurs ? '#2563eb' : '#94a3b8'}"/>
<text x="${left + length + 8}" y="${y + 15}">${rounded(value)}</text>`;
  });
  const size = `width="${left + width + 100}" height="${top + bars.length * row + 8}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="14" fill="#0f172a" role="img">
<title>${title}</title>
<rect ${size} rx="6" fill="#fff"/>
<text x="16" y="28" font-weight="bold">${title}</text>
${shapes.join('\n')}
</svg>
`;
}
