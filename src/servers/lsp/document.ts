// The library's text document, for both kinds of thread. The build cannot share a namespace between chunks, since that is
// a variable which is assigned later, so it is handed on as a constant.
import { TextDocument } from "vscode-languageserver-textdocument";

export type Document = TextDocument;
export const Document = { create: TextDocument.create, update: TextDocument.update };
