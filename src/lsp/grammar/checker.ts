/** Checks each open grammar when one of its files changes, in the editor or on disk. */
import {
  type Diagnostic,
  DidSaveTextDocumentNotification,
  SemanticTokensRefreshRequest,
} from "vscode-languageserver";
import { type Watcher, watchFiles } from "../../node/watch.js";
import type { Documents } from "../documents.js";
import type { Session } from "../session.js";
import { notice, protocolDiagnosticsIn } from "./diagnostics.js";
import type { Snapshot } from "./snapshot.js";
import type { Subject, Workspace } from "./workspace.js";

function isChangedByPartner(
  { snapshot, file }: Subject,
  shown: ReadonlyMap<string, Snapshot>,
): boolean {
  const { uri, version } = snapshot.files[file];
  const earlier = shown.get(uri);
  if (!earlier || earlier === snapshot) return false;
  return earlier.files.some((state) => state.uri === uri && state.version === version);
}

export class Checker {
  readonly #session: Session;
  readonly #documents: Documents;
  readonly #workspace: Workspace;
  readonly #pause: number;
  /** By URI, the snapshot whose diagnostics that file shows or is about to show. */
  #shown = new Map<string, Snapshot>();
  readonly #watchers = new Map<string, Watcher>();
  /** A client drops the diagnostics of a file that it closes, even if it opens it again at once. */
  readonly #justClosed = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  /** It checks once the typing has stopped for `pause` milliseconds. */
  constructor(session: Session, documents: Documents, workspace: Workspace, pause: number) {
    this.#session = session;
    this.#documents = documents;
    this.#workspace = workspace;
    this.#pause = pause;
  }

  start(): void {
    const schedule = (): void => this.#schedule();
    this.#documents.onChange(schedule);
    this.#documents.onClose(({ uri }) => {
      this.#justClosed.add(uri);
      schedule();
    });
    this.#session.onNotification(DidSaveTextDocumentNotification.method, {}, schedule);
    this.#session.onEnd(() => {
      clearTimeout(this.#timer);
      return Promise.all([...this.#watchers.values()].map((watcher) => watcher.close()));
    });
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#session.guard(() => this.#refresh()), this.#pause);
  }

  #refresh(): void {
    const subjects = this.#workspace.subjects();
    const others = subjects.flatMap(({ snapshot }) =>
      snapshot.files.map((_state, file) => ({ snapshot, file })),
    );
    // Two grammars may share their additions, which then show the one that they belong to when open.
    const byUri = new Map(
      [...others, ...subjects].map((subject) => [
        subject.snapshot.files[subject.file].uri,
        subject,
      ]),
    );
    const before = this.#shown;
    this.#shown = new Map([...byUri].map(([uri, { snapshot }]) => [uri, snapshot]));
    for (const uri of before.keys()) if (!byUri.has(uri)) this.#session.publish(uri, []);
    for (const [uri, subject] of byUri) {
      const isShown = before.get(uri) === subject.snapshot && !this.#justClosed.has(uri);
      if (!isShown) this.#session.guard(() => this.#publish(subject));
    }
    this.#justClosed.clear();
    if (subjects.some((subject) => isChangedByPartner(subject, before))) this.#refreshColours();
    this.#watchDisk();
  }

  /** A client asks again by itself only for the file that was edited. */
  #refreshColours(): void {
    if (!this.#session.client.workspace?.semanticTokens?.refreshSupport) return;
    this.#session.ask(SemanticTokensRefreshRequest.method);
  }

  async #publish({ snapshot, file }: Subject): Promise<void> {
    const { uri, version } = snapshot.files[file];
    const diagnostics: Diagnostic[] = await snapshot.diagnostics().then(
      (all) => protocolDiagnosticsIn(all, snapshot, file),
      (failure: Error) => [notice(failure.message)],
    );
    const isCurrent =
      this.#shown.get(uri) === snapshot && this.#documents.get(uri)?.version === version;
    if (isCurrent && !snapshot.isDiscarded) this.#session.publish(uri, diagnostics, version);
  }

  #watchDisk(): void {
    const wanted = this.#documents
      .all()
      .flatMap(({ uri }) => this.#workspace.finder.pathsToWatch(uri));
    for (const [path, watcher] of this.#watchers) {
      if (wanted.includes(path)) continue;
      this.#watchers.delete(path);
      this.#session.guard(() => watcher.close());
    }
    for (const path of wanted) {
      if (this.#watchers.has(path)) continue;
      const onError = ({ message }: Error): void =>
        this.#session.log(`Cannot watch ${path}: ${message}`);
      this.#watchers.set(
        path,
        watchFiles([path], () => this.#schedule(), onError),
      );
    }
  }
}
