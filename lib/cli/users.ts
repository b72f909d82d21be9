import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import type { Command } from "commander";
import type { ZodType } from "zod";
import type { Database } from "../server/storage/database.js";
import { Failure } from "./support/failure.js";
import { count, printJson, printLines } from "./support/output.js";

interface Flags {
  readonly name?: string;
  readonly passwordStdin?: true;
  readonly yes?: true;
  readonly json?: true;
}

interface Outcome {
  readonly value: object;
  readonly lines: readonly string[];
}

type Users = typeof import("../server/accounts/users.js");
type Work = (users: Users, db: Database, email: string, flags: Flags) => Promise<Outcome>;

const STDIN = ["--password-stdin", "read the password from standard input, in place of making one up"] as const;

export function registerUsers(program: Command): void {
  const users = program.command("users").description("manage the accounts of the server that the environment names");
  const command = (usage: string, description: string, work: Work): Command => {
    const added = users.command(usage).description(description).option("--json", "print one JSON value");
    return added.action(() => run(work, added.args[0] ?? "", added.opts()));
  };
  command("list", "list the accounts", list);
  command("add <email>", "make an account, also where sign-up is off", add)
    .option("--name <name>", "the user's name")
    .option(...STDIN);
  command("reset-password <email>", "set a new password, and end the user's sessions", reset).option(...STDIN);
  command("delete <email>", "delete an account and its projects for good", remove).option("--yes", "confirm it");
}

async function run(work: Work, email: string, flags: Flags): Promise<void> {
  const db = await open().catch((error: Error) => Promise.reject(new Failure("usage", error.message)));
  try {
    const { value, lines } = await work(await import("../server/accounts/users.js"), db, email, flags);
    if (flags.json) printJson(value);
    else printLines(lines);
  } catch (error) {
    const { isProblem } = await import("../server/problem.js");
    const problem = isProblem(error) ? error : (await import("../server/storage/failures.js")).storageProblem(error);
    throw problem ? new Failure("usage", problem.message) : error;
  } finally {
    await db.$disconnect();
  }
}

async function open(): Promise<Database> {
  const { readSettings } = await import("../server/settings.js");
  const { openDatabase } = await import("../server/storage/database.js");
  return openDatabase(readSettings("127.0.0.1", process.env));
}

const list: Work = async ({ listUsers }, db) => {
  const users = await listUsers(db);
  const lines = users.map(
    ({ email, name, signsInWith, projects, tokens }) =>
      `${email} (${name}): ${signsInWith.join(" and ")}, ${count(projects, "project")}, ${count(tokens, "API token")}`,
  );
  return { value: { users }, lines: lines.length > 0 ? lines : ["There are no accounts."] };
};

const add: Work = async ({ addUser }, db, address, flags) => {
  const { signUp } = await import("../server/api/accounts.js");
  const email = checked(signUp.shape.email, address, `"${address}"`);
  const name = checked(signUp.shape.name, flags.name, "The name");
  const { hash, shown, lines } = await newPassword(flags);
  await addUser(db, { email, name }, hash);
  return { value: { email, ...shown }, lines: [`Added ${email}.`, ...lines] };
};

const reset: Work = async ({ resetPassword }, db, address, flags) => {
  const { id, email } = await userAt(db, address);
  const { hash, shown, lines } = await newPassword(flags);
  await resetPassword(db, id, hash);
  return {
    value: { email, ...shown },
    lines: [`${email} has a new password, and is signed out everywhere.`, ...lines],
  };
};

const remove: Work = async ({ deleteUser }, db, address, { yes }) => {
  const { id, email } = await userAt(db, address);
  const projects = await db.project.count({ where: { ownerId: id } });
  const what = `${email} and ${count(projects, "project")}`;
  if (!yes) throw new Failure("usage", `This deletes ${what} for good. To go ahead, add --yes.`);
  await deleteUser(db, id);
  return { value: { email, projects }, lines: [`Deleted ${what}.`] };
};

async function userAt(db: Database, address: string): Promise<{ id: string; email: string }> {
  const user = await db.user.findUnique({ where: { email: address.trim().toLowerCase() } });
  if (user) return user;
  const remedy = "Check it with `soapstone users list`, under the server's SOAPSTONE_DATA_DIR or DATABASE_URL.";
  throw new Failure("usage", `No account has the address ${address}. ${remedy}`);
}

/** Never an argument, which other users of the machine could read. */
async function newPassword({ passwordStdin }: Flags): Promise<{ hash: string; shown: object; lines: string[] }> {
  const schemas = await import("../server/api/accounts.js");
  const { hashPassword } = await import("better-auth/crypto");
  if (passwordStdin) {
    const given = (await text(process.stdin)).replace(/\r?\n$/, "");
    return { hash: await hashPassword(checked(schemas.password, given, "The password")), shown: {}, lines: [] };
  }
  const password = randomBytes(15).toString("base64url");
  return { hash: await hashPassword(password), shown: { password }, lines: [`Password: ${password}`] };
}

function checked<T>(schema: ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new Failure("usage", `${subject} ${result.error.issues[0]?.message}.`);
}
