/** Made by scripts/prop-tables.ts. */
declare module 'virtual:prop-tables' {
  const components: import('./types.js').ComponentDoc[]
  export default components
}
