/** The grammars whose files are open. */
import type {
  Position,
  RequestType,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Mention } from "../../editor/grammar/lexeme.js";
import { mentionAt, type Survey } from "../../editor/grammar/survey.js";
import type { ReadOptions } from "../../notations/load.js";
import type { Documents } from "../documents.js";
import { type Fields, isPosition } from "../params.js";
import { FileFinder } from "./files.js";
import { outdated, Snapshot, type Threads } from "./snapshot.js";

/** The grammar that a request is about, and the index of the request's file in it. */
export interface Subject {
  readonly snapshot: Snapshot;
  readonly file: number;
}

export interface NameSubject extends Subject {
  readonly survey: Survey;
  readonly mention: Mention;
}

type Answer<Result> = Result | null | Promise<Result | null>;

export async function nameAt(
  subject: Subject,
  position: Position,
): Promise<NameSubject | undefined> {
  const { snapshot, file } = subject;
  const survey = await snapshot.survey();
  const mention = mentionAt(survey.files[file], snapshot.offsetOf(file, position));
  return mention && { ...subject, survey, mention };
}

export class Workspace {
  readonly finder: FileFinder;
  readonly #documents: Documents;
  readonly #options: ReadOptions;
  readonly #threads: Threads;
  /** By the URI of the first file. */
  readonly #snapshots = new Map<string, Snapshot>();

  constructor(documents: Documents, options: ReadOptions, threads: Threads) {
    this.finder = new FileFinder(documents, options.encoding);
    this.#documents = documents;
    this.#options = options;
    this.#threads = threads;
  }

  /** It is the same snapshot for as long as no file of the grammar changes. */
  subjectOf(document: TextDocument): Subject {
    const found = this.finder.filesOf(document);
    const key = found.files[0].uri;
    let snapshot = this.#snapshots.get(key);
    if (!snapshot?.shows(found)) {
      snapshot?.discard();
      snapshot = new Snapshot(found, this.#options, this.#threads);
      this.#snapshots.set(key, snapshot);
    }
    return { snapshot, file: found.files.findIndex(({ uri }) => uri === document.uri) };
  }

  /** One for each open file. Grammars with no open file are forgotten. */
  subjects(): Subject[] {
    const subjects = this.#documents.all().map((document) => this.subjectOf(document));
    const live = new Set(subjects.map(({ snapshot }) => snapshot));
    for (const [key, snapshot] of this.#snapshots) {
      if (live.has(snapshot)) continue;
      snapshot.discard();
      this.#snapshots.delete(key);
    }
    return subjects;
  }

  /** Edits that were worked out for an older text would damage the present one. */
  requireCurrent({ snapshot, file }: Subject): void {
    const document = this.#documents.get(snapshot.files[file].uri);
    if (!document || this.subjectOf(document).snapshot !== snapshot) throw outdated();
  }

  /** For a grammar that cannot be read the answer is `null`. Its diagnostic says why. */
  onRequest<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    type: RequestType<Params, Result | null, unknown>,
    fields: Fields,
    handler: (subject: Subject, params: Params) => Answer<NoInfer<Result>>,
  ): void {
    this.#documents.onRequest<Params, Result>(type, fields, (document, params) => {
      const subject = this.subjectOf(document);
      return subject.snapshot.obstacle ? null : handler(subject, params);
    });
  }

  /** A request about the name at a position. Where there is none, the answer is `null`. */
  onNameRequest<Params extends TextDocumentPositionParams, Result>(
    type: RequestType<Params, Result | null, unknown>,
    handler: (subject: NameSubject, params: Params) => Answer<NoInfer<Result>>,
  ): void {
    this.onRequest<Params, Result>(type, { position: isPosition }, async (subject, params) => {
      const named = await nameAt(subject, params.position);
      return named ? handler(named, params) : null;
    });
  }
}
