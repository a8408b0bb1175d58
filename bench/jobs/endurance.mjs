// "Flat" is taken as at most a tenth more after 2,000 saves than after 500, by when the caches are full.
import { ratio } from "../measure.mjs";
import { standardTree } from "../trees.mjs";
import { watching } from "../watcher.mjs";

export async function* figures() {
  const [early, late] = await watching(standardTree(), async ({ save, memory }) => {
    const after = async (saves) => {
      for (let n = 0; n < saves; n++) await save();
      return memory();
    };
    return [await after(500), await after(1500)];
  });
  yield ratio("resident memory after 2,000 saves / after 500", late.resident, early.resident, "MiB", { most: 1.1 });
  yield ratio("live memory after 2,000 saves / after 500", late.live, early.live, "MiB", { most: 1.1 });
}
