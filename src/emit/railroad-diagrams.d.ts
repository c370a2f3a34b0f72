/** The part of the library that we use; it ships no types. */
declare module "@prantlf/railroad-diagrams/lib/index.mjs" {
  export interface Item {
    readonly width: number;
    /** How far its exit lies below its entry. */
    readonly height: number;
    /** How far it reaches below its exit. */
    down: number;
    toString(): string;
  }

  export interface Label extends Item {
    /** A string is escaped, and a list is written as it is. */
    text: string | string[];
    format(x: number, y: number, width: number): Label;
  }

  interface Diagram extends Item {
    format(verticalPadding: number, horizontalPadding: number): Diagram;
  }

  const railroad: {
    Diagram(...items: Item[]): Diagram;
    Terminal(text: string, options?: { href?: string }): Label;
    NonTerminal(text: string, options?: { href?: string }): Label;
    Comment(text: string): Label;
    Skip(): Item;
    Sequence(...items: Item[]): Item;
    Stack(...items: Item[]): Item;
    Choice(straight: number, ...items: Item[]): Item;
    OneOrMore(item: Item, between?: Item): Item;
    Group(item: Item, label: Item): Item;
  };
  export default railroad;
}
