/** The part of the library that we use; it ships no types. */
declare module "@prantlf/railroad-diagrams/lib/index.mjs" {
  export interface Item {
    readonly width: number;
    toString(): string;
  }

  const railroad: {
    Diagram(...items: Item[]): Item;
    Terminal(text: string, options?: { href?: string }): Item;
    NonTerminal(text: string, options?: { href?: string }): Item;
    Comment(text: string): Item;
    Skip(): Item;
    Sequence(...items: Item[]): Item;
    Stack(...items: Item[]): Item;
    Choice(straight: number, ...items: Item[]): Item;
    Optional(item: Item): Item;
    OneOrMore(item: Item, between?: Item): Item;
    Group(item: Item, label: string): Item;
  };
  export default railroad;
}
