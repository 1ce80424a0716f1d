// Bundled, so that the Storybook looks the same everywhere, and needs no network.
import '@fontsource/instrument-serif/latin-400.css'
import '@fontsource/instrument-serif/latin-400-italic.css'
import '@fontsource-variable/instrument-sans/wght.css'
import { SANS, SERIF } from './fonts.js'

/** Text on a 2D canvas does not wait for its font, so stories do. */
export async function loadFonts(): Promise<void> {
  await Promise.all([SERIF, SANS].map((family) => document.fonts.load(`1em ${family}`)))
}
