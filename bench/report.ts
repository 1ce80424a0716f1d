export type Row = Record<string, string>

/** Three significant digits: timings are no better than that. */
export function figure(value: number, unit = ''): string {
  return `${Number(value.toPrecision(3))}${unit}`
}

function judged(value: number, unit: string, target: string, met: boolean, aim?: number): string {
  const aimed = aim === undefined ? '' : `, aim ${aim}${unit}`
  return `${figure(value, unit)} (must ${target}${unit}${aimed})${met ? '' : ' **missed**'}`
}

/** A figure beside the bound that it must reach. */
export function atLeast(value: number, unit: string, must: number, aim?: number): string {
  return judged(value, unit, `≥ ${must}`, value >= must, aim)
}

/** A figure beside the bound that it must not pass. */
export function atMost(value: number, unit: string, must: number, aim?: number): string {
  return judged(value, unit, `≤ ${must}`, value <= must, aim)
}

/** Prints a Markdown section: how the figures were taken, and a table whose columns are the keys of the rows. */
export function report(title: string, method: string, rows: Row[]): void {
  const columns = Object.keys(rows[0])
  const lines = [columns, columns.map(() => '---'), ...rows.map((row) => columns.map((column) => row[column]))]
  console.log(`### ${title}\n\n${method}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`)
}
