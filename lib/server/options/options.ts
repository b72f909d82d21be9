import type { OptionsView } from "../api/options.js";
import type { ProjectRouteInput } from "../http/route.js";
import { Problem } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import { readOptions, variantOf } from "./stored.js";

export async function changeOptions(
  { server, project, revision }: ProjectRouteInput<object>,
  change: { options: unknown; version?: number | undefined },
): Promise<OptionsView> {
  const options = await runOnContract(server, revision, "checkOptions", change.options);
  return server.db.$transaction(async (tx) => {
    const before = await readOptions(tx, project.id);
    const version = change.version ?? before.version;
    const { count } = await tx.project.updateMany({
      where: { id: project.id, optionsVersion: version },
      data: { options: JSON.stringify(options), optionsVersion: version + 1, updatedAt: new Date() },
    });
    if (count === 0) {
      throw new Problem(409, "conflict", "Someone has changed the options since you loaded them. Load them again.");
    }
    // Otherwise each change would leave a package behind for as long as the project lives.
    const stale = variantOf(before.options);
    if (stale && stale !== variantOf(options)) {
      const revisions = await tx.revision.findMany({ where: { projectId: project.id }, select: { contentKey: true } });
      const contentKey = { in: revisions.map((row) => row.contentKey) };
      await tx.artifact.deleteMany({ where: { contentKey, kind: { endsWith: stale } } });
    }
    return { options, version: version + 1 };
  });
}
