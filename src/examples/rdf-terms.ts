import type * as RDF from "@rdfjs/types";

type Other = RDF.Term | null | undefined;

export class NamedNode implements RDF.NamedNode {
  readonly termType = "NamedNode";
  readonly value: string;

  constructor(value: string) {
    this.value = value;
  }

  equals(other: Other): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

export class BlankNode implements RDF.BlankNode {
  readonly termType = "BlankNode";
  readonly value: string;

  constructor(value: string) {
    this.value = value;
  }

  equals(other: Other): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

export class Literal implements RDF.Literal {
  readonly termType = "Literal";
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
  readonly termType = "Quad";
  readonly value = "";
  readonly subject: RDF.Term;
  readonly predicate: RDF.Term;
  readonly object: RDF.Term;
  readonly graph = DEFAULT_GRAPH;

  constructor(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term) {
    this.subject = subject;
    this.predicate = predicate;
    this.object = object;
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
