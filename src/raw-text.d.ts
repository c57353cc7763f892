/** A file's text, which webpack and Vitest both give for an import that ends in "?raw". */
declare module "*?raw" {
  const text: string;
  export default text;
}
