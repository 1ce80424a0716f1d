/** Bytes in which to look for the zeros that ASCII has in UTF-16. */
const SAMPLE_BYTES = 256

function encodingOf(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1]
  if (mark === 0xfffe || mark === 0xfeff) return mark === 0xfffe ? 'utf-16le' : 'utf-16be'
  const firstZero = bytes.subarray(0, SAMPLE_BYTES).indexOf(0)
  return firstZero < 0 ? 'utf-8' : firstZero % 2 === 1 ? 'utf-16le' : 'utf-16be'
}

/** A file's text, with \n for its line ends. It is in UTF-8, or as Windows tools save it: in UTF-16 or code page 1252. */
export async function decodeText(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer())
  const decode = (): string => {
    try {
      return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
    } catch {
      return new TextDecoder('windows-1252').decode(bytes)
    }
  }
  return decode().replace(/\r\n?/g, '\n')
}
