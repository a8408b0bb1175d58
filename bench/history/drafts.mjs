// Replays a team that commits `init`'s drafts and their pages, and mends them after each commit that fails the check.
import { basename } from "node:path";
import { openProject } from "../../dist/index.js";

const errorsOf = ({ mistakes }) => mistakes.filter(({ severity }) => severity === "error");

/** One `{ changedCode, failed, broken }` for each commit. */
export async function replayDrafts(checkout) {
  if (!checkout.run("init").passed || !checkout.run("docs").passed) throw new Error("the first drafts do not build");
  // One open project gives the same result as `docs --check`, without reading everything again for each commit.
  const project = await openProject(checkout.folder);
  const steps = [];
  for (const commit of checkout.commits) {
    checkout.moveTo(commit);
    const checked = await project.check();
    const isWrong = errorsOf(checked).length > 0;
    const failed = isWrong || checked.differences.length > 0;
    const broken = isWrong && !checkout.run("docs", "--fix").passed;
    const errors = failed ? errorsOf(await project.build()) : [];
    if (failed) checkout.log(checked.differences.map(({ path }) => basename(path)).join(" ") || "mended");
    if (broken) {
      checkout.log(`broken: ${errors[0]?.message}`);
      // Drafting again stands for the author's repair, so that one break counts once.
      checkout.remove("notes");
      checkout.run("init");
      await project.build();
    }
    steps.push({ changedCode: checkout.changedCode(), failed, broken });
  }
  await project.close();
  return steps;
}
