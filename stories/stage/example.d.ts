/** Made by scripts/example-files.ts. */
declare module '*?example' {
  const files: Record<string, string>
  export default files
}
