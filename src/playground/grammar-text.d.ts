/** The playground's build imports its example grammars as text. */
declare module "*.ebnf" {
  const text: string;
  export default text;
}

declare module "*.sebnf" {
  const text: string;
  export default text;
}
