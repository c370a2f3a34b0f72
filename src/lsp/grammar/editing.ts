/** Renaming and formatting. */
import {
  DocumentFormattingRequest,
  PrepareRenameRequest,
  RenameRequest,
  type ServerCapabilities,
} from "vscode-languageserver";
import { obstacleToRenaming } from "../../editor/grammar/rename.js";
import { isPosition, isString } from "../params.js";
import { refusal } from "../session.js";
import { nameAt, type Workspace } from "./workspace.js";

export function addRenaming(workspace: Workspace): ServerCapabilities {
  workspace.onNameRequest(PrepareRenameRequest.type, ({ snapshot, survey, file, mention }) => {
    const obstacle = obstacleToRenaming(survey, mention.name);
    if (obstacle) throw refusal(obstacle);
    return { range: snapshot.rangeOf(file, mention.written), placeholder: mention.name };
  });
  const fields = { position: isPosition, newName: isString };
  workspace.onRequest(RenameRequest.type, fields, async (subject, { position, newName }) => {
    const named = await nameAt(subject, position);
    if (!named) throw refusal("There is no name here.");
    const outcome = await subject.snapshot.run("rename", { name: named.mention.name, newName });
    if ("refusal" in outcome) throw refusal(outcome.refusal);
    workspace.requireCurrent(subject);
    return subject.snapshot.workspaceEditOf(outcome.edits);
  });
  return { renameProvider: { prepareProvider: true } };
}

export function addFormatting(workspace: Workspace): ServerCapabilities {
  workspace.onRequest(DocumentFormattingRequest.type, {}, async (subject) => {
    const { snapshot, file } = subject;
    const edits = await snapshot.run("format", { file });
    workspace.requireCurrent(subject);
    return edits.map((edit) => snapshot.textEditOf(edit));
  });
  return { documentFormattingProvider: true };
}
