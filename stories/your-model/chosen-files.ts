/** A file that was dropped or picked, with its path from the folder that came with it, if one did. */
export interface ChosenFile {
  path: string
  file: File
}

/** More than any model has. A whole disk, dropped by mistake, would take minutes to list. */
const MAX_FILES = 5000

export function pickedFiles(files: Iterable<File>): ChosenFile[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }))
}

async function collect(entry: FileSystemEntry, into: ChosenFile[]): Promise<void> {
  if (into.length > MAX_FILES) throw new Error(`There are over ${MAX_FILES} files. Drop only the model's own folder.`)
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
    into.push({ path: entry.fullPath.slice(1), file })
    return
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  // A folder is listed in batches, of which the last is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (batch.length === 0) return
    for (const child of batch) await collect(child, into)
  }
}

/** The files of a drop, and those in its folders. It must be called during the event, after which the drop is empty. */
export async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const dropped = Array.from(items, (item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }))
  const files: ChosenFile[] = []
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await collect(entry, files)
    else if (file) files.push({ path: file.name, file })
  }
  return files
}

/** Exporters differ in case, in slashes, in how they compose accents, and in whether they escape. */
function segmentsOf(path: string): string[] {
  const unescaped = path.replace(/(%[0-9a-f]{2})+/gi, (run) => new URLSearchParams(`x=${run}`).get('x') ?? run)
  const segments: string[] = []
  for (const segment of unescaped
    .normalize()
    .toLowerCase()
    .split(/[/\\]+/)) {
    if (segment === '..') segments.pop()
    else if (segment !== '.') segments.push(segment)
  }
  return segments
}

/**
 * The file that `from` means by a reference. Files that are picked together lose their folders, so it is the one whose
 * path ends most like it. Of two that are equally like it, neither is taken.
 */
export function findFile(files: ChosenFile[], from: ChosenFile, reference: string): ChosenFile | undefined {
  const wanted = segmentsOf(`${from.path}/../${reference}`).reverse()
  const likeness = files.map(({ path }) => {
    const segments = segmentsOf(path).reverse()
    const differs = segments.findIndex((segment, i) => segment !== wanted[i])
    // A whole path that fits is better than the end of a longer one.
    return differs < 0 ? segments.length + 0.5 : differs
  })
  const best = Math.max(...likeness)
  return best > 0 && likeness.indexOf(best) === likeness.lastIndexOf(best) ? files[likeness.indexOf(best)] : undefined
}
