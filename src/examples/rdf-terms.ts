/** What all terms of a kind share is a getter, which keeps a large graph small. */
import type * as RDF from "@rdfjs/types";

type Other = RDF.Term | null | undefined;

export class NamedNode implements RDF.NamedNode {
  readonly value: string;

  constructor(value: string) {
    this.value = value;
  }

  get termType(): "NamedNode" {
    return "NamedNode";
  }

  equals(other: Other): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

export class BlankNode implements RDF.BlankNode {
  readonly value: string;

  constructor(value: string) {
    this.value = value;
  }

  get termType(): "BlankNode" {
    return "BlankNode";
  }

  equals(other: Other): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

export class Literal implements RDF.Literal {
  readonly value: string;
  readonly datatype: RDF.NamedNode;
  readonly language: string;
  readonly direction: "ltr" | "rtl" | "";

  constructor(
    value: string,
    datatype: RDF.NamedNode,
    language = "",
    direction: "ltr" | "rtl" | "" = "",
  ) {
    this.value = value;
    this.datatype = datatype;
    this.language = language;
    this.direction = direction;
  }

  get termType(): "Literal" {
    return "Literal";
  }

  equals(other: Other): boolean {
    return (
      other?.termType === this.termType &&
      other.value === this.value &&
      other.language === this.language &&
      (other.direction ?? "") === this.direction &&
      this.datatype.equals(other.datatype)
    );
  }
}

const DEFAULT_GRAPH: RDF.DefaultGraph = {
  termType: "DefaultGraph",
  value: "",
  equals: (other) => other?.termType === "DefaultGraph",
};

/** A triple in the default graph; as an object, a triple term. */
export class Quad implements RDF.BaseQuad {
  readonly subject: RDF.Term;
  readonly predicate: RDF.Term;
  readonly object: RDF.Term;

  constructor(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term) {
    this.subject = subject;
    this.predicate = predicate;
    this.object = object;
  }

  get termType(): "Quad" {
    return "Quad";
  }

  get value(): "" {
    return "";
  }

  get graph(): RDF.DefaultGraph {
    return DEFAULT_GRAPH;
  }

  equals(other: Other): boolean {
    return (
      other?.termType === this.termType &&
      this.subject.equals(other.subject) &&
      this.predicate.equals(other.predicate) &&
      this.object.equals(other.object) &&
      this.graph.equals(other.graph)
    );
  }
}

export const rdf = (name: string): NamedNode =>
  new NamedNode(`http://www.w3.org/1999/02/22-rdf-syntax-ns#${name}`);
export const xsd = (name: string): NamedNode =>
  new NamedNode(`http://www.w3.org/2001/XMLSchema#${name}`);
