/** Remedies as code actions. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionRequest,
  CodeActionResolveRequest,
  type Position,
  type Diagnostic as ProtocolDiagnostic,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Diagnostic, DiagnosticRemedy } from "../../diagnostics/diagnostic.js";
import type { Documents } from "../documents.js";
import { hasUri, isRange, isString, listOf, optional, shaped } from "../params.js";
import { refusal, type Session } from "../session.js";
import { diagnosticsIn, toProtocol } from "./diagnostics.js";
import { outdated, type Snapshot } from "./snapshot.js";
import type { Subject, Workspace } from "./workspace.js";

const kind = CodeActionKind.QuickFix;
const FIX_TITLE = "Rewrite the grammar to be LL(1), as ebnf-ll1 fix does";

const isContext = shaped({
  diagnostics: optional(listOf(shaped({ range: isRange }))),
  only: optional(listOf(isString)),
});

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

/** Some clients send the cursor's position, and with it the diagnostics of the whole line. */
function isAskedAbout(
  diagnostic: ProtocolDiagnostic,
  { range, context }: CodeActionParams,
): boolean {
  const { start, end } = diagnostic.range;
  if (!isBefore(end, range.start) && !isBefore(range.end, start)) return true;
  return (context.diagnostics ?? []).some(
    (named) => named.message === diagnostic.message && named.range.start.line === start.line,
  );
}

function actionsOf(
  { title, edits }: DiagnosticRemedy,
  shown: ProtocolDiagnostic,
  snapshot: Snapshot,
): CodeAction[] {
  const placed = edits.flatMap((edit) => {
    const file = snapshot.fileNamed(edit.file);
    return file === undefined ? [] : { ...edit, file };
  });
  if (!edits.length || placed.length < edits.length) return [];
  return [{ title, kind, diagnostics: [shown], edit: snapshot.workspaceEditOf(placed) }];
}

function offersFix({ remedies }: Diagnostic): boolean {
  return remedies.some((remedy) => remedy.kind === "run-fix");
}

/** Two conflicts of one rule may have the same remedy. */
function distinct(actions: readonly CodeAction[]): CodeAction[] {
  return [...new Map(actions.map((one) => [JSON.stringify([one.title, one.edit]), one])).values()];
}

export function addQuickFixes(
  session: Session,
  documents: Documents,
  workspace: Workspace,
): ServerCapabilities {
  const lazyFields = session.client.textDocument?.codeAction?.resolveSupport?.properties;
  // `fix` may take seconds, so it waits until it is chosen if the client allows that.
  const isLazy = Array.isArray(lazyFields) && lazyFields.includes("edit");

  async function fixActions(
    { snapshot, file }: Subject,
    diagnostics: ProtocolDiagnostic[],
  ): Promise<CodeAction[]> {
    if (!diagnostics.length) return [];
    const action = { title: FIX_TITLE, kind, diagnostics };
    if (isLazy) return [{ ...action, data: { uri: snapshot.files[file].uri } }];
    const outcome = await snapshot.repair().catch(() => undefined);
    if (!outcome || "refusal" in outcome) return [];
    return [{ ...action, edit: snapshot.workspaceEditOf(outcome.edits) }];
  }

  workspace.onRequest(
    CodeActionRequest.type,
    { range: isRange, context: isContext },
    async (subject, params) => {
      const { snapshot, file } = subject;
      if (params.context.only && !params.context.only.includes(kind)) return [];
      const all = await snapshot.diagnostics().catch(() => []);
      const asked = diagnosticsIn(all, snapshot, file)
        .map((diagnostic) => ({ diagnostic, shown: toProtocol(diagnostic, snapshot) }))
        .filter(({ shown }) => isAskedAbout(shown, params));
      const remedies = asked.flatMap(({ diagnostic, shown }) =>
        diagnostic.remedies.flatMap((remedy) => actionsOf(remedy, shown, snapshot)),
      );
      const fixable = asked
        .filter(({ diagnostic }) => offersFix(diagnostic))
        .map(({ shown }) => shown);
      const fixes = await fixActions(subject, fixable);
      workspace.requireCurrent(subject);
      return [...distinct(remedies), ...fixes];
    },
  );

  session.onRequest(CodeActionResolveRequest.type, { data: optional(hasUri) }, async (action) => {
    if (!action.data) return action;
    const document = documents.get(action.data.uri);
    if (!document) throw outdated();
    const subject = workspace.subjectOf(document);
    const outcome = await subject.snapshot.repair();
    if ("refusal" in outcome) throw refusal(outcome.refusal);
    workspace.requireCurrent(subject);
    return { ...action, edit: subject.snapshot.workspaceEditOf(outcome.edits) };
  });

  return { codeActionProvider: { codeActionKinds: [kind], resolveProvider: isLazy } };
}
