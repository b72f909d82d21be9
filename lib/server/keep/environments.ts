import { secretNames } from "../../runtime/http/mask.js";
import { newId } from "../access/tokens.js";
import type { CallRequest, EnvironmentView } from "../api/calls.js";
import { Problem } from "../problem.js";
import type { Database } from "../storage/database.js";
import { liftFromUrl } from "./lift.js";
import { referencesIn, secretReference, type Variables } from "./references.js";

export const MAX_ENVIRONMENTS = 50;

interface Change {
  readonly name: string;
  readonly variables: Variables;
  readonly version?: number;
}

function viewOf({
  id,
  name,
  version,
  variables,
}: Omit<EnvironmentView, "variables"> & { variables: string }): EnvironmentView {
  return { id, name, version, variables: JSON.parse(variables) };
}

function notFound(): Problem {
  return new Problem(
    404,
    "not-found",
    "This project has no such environment. It may have been deleted: choose another.",
  );
}

export async function listEnvironments(db: Database, projectId: string): Promise<EnvironmentView[]> {
  return (await db.environment.findMany({ where: { projectId }, orderBy: [{ name: "asc" }, { id: "asc" }] })).map(
    viewOf,
  );
}

/** Undefined where the call asks for no references to be read. */
export async function variablesFor(
  db: Database,
  projectId: string,
  { environment, variables }: Pick<CallRequest, "environment" | "variables">,
): Promise<Variables | undefined> {
  if (environment === undefined) return variables;
  const row = await db.environment.findFirst({ where: { id: environment, projectId } });
  if (!row) throw notFound();
  return { ...viewOf(row).variables, ...variables };
}

/** Without `id`, a new one. */
export function putEnvironment(db: Database, projectId: string, change: Change, id?: string): Promise<EnvironmentView> {
  refuseSecrets(change.variables);
  const data = { name: change.name, variables: JSON.stringify(change.variables) };
  return db.$transaction(async (tx) => {
    if (id === undefined) {
      if ((await tx.environment.count({ where: { projectId } })) >= MAX_ENVIRONMENTS) {
        throw new Problem(
          422,
          "limit-environments",
          `A project has at most ${MAX_ENVIRONMENTS} environments. Delete one.`,
        );
      }
      return viewOf(await tx.environment.create({ data: { ...data, id: newId(), projectId } }));
    }
    const where = { id, projectId, ...(change.version !== undefined && { version: change.version }) };
    const { count } = await tx.environment.updateMany({ where, data: { ...data, version: { increment: 1 } } });
    const row = await tx.environment.findFirst({ where: { id, projectId } });
    if (!row) throw notFound();
    if (count === 0)
      throw new Problem(
        409,
        "conflict",
        "Someone changed this environment meanwhile. Open it again to see their change.",
      );
    return viewOf(row);
  });
}

export async function deleteEnvironment(db: Database, projectId: string, id: string): Promise<void> {
  if ((await db.environment.deleteMany({ where: { id, projectId } })).count === 0) throw notFound();
}

/** An environment is shared, and has no one origin that a secret in it could belong to. */
export function refuseSecrets(variables: Variables): void {
  const isSecret = secretNames([]);
  for (const [name, value] of Object.entries(variables)) {
    const isPlain = (text: string): boolean => text.trim() !== "" && referencesIn(text).length === 0;
    const inUrl = liftFromUrl(value, isSecret, (text) => (isPlain(text) ? "" : text), true) !== value;
    if (!inUrl && !(isPlain(value) && (isSecret(name) || /^(Basic|Bearer) \S{8,}$|PRIVATE KEY-----/.test(value))))
      continue;
    throw new Problem(
      422,
      "secret-in-variable",
      `The variable ${name} holds what looks like a secret, and everyone with a link can read it. Write ${secretReference(inUrl ? "password" : name)} in the secret's place: each person is then asked for their own.`,
    );
  }
}
