// How often the checks fail over a repository's real history: with `init`'s drafts, or with a written guide.
import { Checkout } from "../history/checkout.mjs";
import { replayDrafts } from "../history/drafts.mjs";
import { replayGuide } from "../history/guide.mjs";

function share(what, steps, key, most) {
  const count = steps.filter((step) => step[key]).length;
  return {
    what,
    measured: `${count} of ${steps.length} commits`,
    value: (100 * count) / steps.length,
    unit: "%",
    most,
  };
}

export async function* figures({ folder, guide, commits }) {
  if (!folder) throw new Error("history needs the folder of a git repository: npm run bench -- history FOLDER");
  const checkout = new Checkout(folder, commits);
  const steps = await (guide ? replayGuide(checkout, guide) : replayDrafts(checkout));
  yield guide ? share("verify fails", steps, "failed", 10) : share("docs --check fails", steps, "failed", 20);
  const withCode = steps.filter(({ changedCode }) => changedCode);
  yield share("the same, of the commits that change more than tests", withCode, "failed");
  if (guide) {
    yield share("a hash of each whole declaration would fail", steps, "declarations");
    yield share("a hash of each file would fail", steps, "files");
  } else yield share("a claim is still broken after --fix", steps, "broken", 3);
}
