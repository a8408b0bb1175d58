// The guide's pages as resources. A page that is longer than a result may be comes in parts.
import {
  ProtocolError,
  ProtocolErrorCode,
  type ReadResourceResult,
  type Resource,
  ResourceNotFoundError,
} from "@modelcontextprotocol/server";
import { MistakeError } from "../../notes/mistake.ts";
import { SITES } from "../../pages/sites.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { guideFiles, mistakesFor, printGuide, uriOf } from "./guide.ts";
import type { Session } from "./session.ts";
import { fittedText, headOf } from "./size.ts";

const mimeType = "text/markdown";
const SUMMARY_CHARS = 300;

async function pagesOf(workspace: Workspace): Promise<{ resource: Resource; note: string | null }[]> {
  const { site, title } = workspace.config;
  const pages = (await guideFiles(workspace)).flatMap(({ source, file, title, uri }) => {
    const description = headOf(source.summary?.text.trim() ?? `The page of ${file}`, SUMMARY_CHARS);
    return uri ? { resource: { uri, name: file, title, description, mimeType }, note: source.file.path } : [];
  });
  const index = { uri: uriOf(`${SITES[site].index}.md`), name: "index", title, description: "All pages", mimeType };
  return pages.length > 0 ? [{ resource: index, note: null }, ...pages] : [];
}

/** The protocol has no tool error for resources, so a mistake is an error of the request. */
async function orRefused<T>(session: Session, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ProtocolError) throw error;
    const text = session.printed(session.mistakesIn(error));
    const message = fittedText(text, session.settings.maxChars, "Mend these first.");
    throw new ProtocolError(ProtocolErrorCode.InternalError, message);
  }
}

export async function listResources(session: Session, cancellation: Cancellation): Promise<Resource[]> {
  return (await orRefused(session, session.ask(cancellation, pagesOf))).map(({ resource }) => resource);
}

function partsOf(text: string, uri: string, limit: number): string[] {
  const parts: string[] = [];
  for (let rest = text; rest !== ""; ) {
    const notice = `\n[The page is longer than ${limit} characters. It goes on in ${uri}?part=${parts.length + 2}]\n`;
    const head = rest.length <= limit ? rest : headOf(rest, limit - notice.length);
    rest = rest.slice(head.length);
    parts.push(rest === "" ? head : head + notice);
  }
  return parts;
}

/** Only a listed address is read, and none is turned into a path. */
export function readResource(session: Session, uri: string, cancellation: Cancellation): Promise<ReadResourceResult> {
  const [, address = uri, part = "1"] = /^(.*)\?part=(\d+)$/.exec(uri) ?? [];
  const read = session.ask(cancellation, async (workspace) => {
    const known = (await pagesOf(workspace)).find(({ resource }) => resource.uri === address);
    if (!known) throw new ResourceNotFoundError(uri);
    const printed = await printGuide(workspace, cancellation);
    const page = printed.pages.find(({ path }) => uriOf(path) === address);
    if (!page) throw new MistakeError(mistakesFor(workspace, printed, known.note), 1);
    const text = partsOf(page.markdown, address, session.settings.maxChars)[Number(part) - 1];
    if (text === undefined) throw new ResourceNotFoundError(uri);
    return { contents: [{ uri, mimeType, text }] };
  });
  return orRefused(session, read);
}
