export const SERIF = '"Instrument Serif", Georgia, serif'
export const SANS = '"Instrument Sans Variable", system-ui, sans-serif'
