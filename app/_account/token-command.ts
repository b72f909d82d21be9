import type { CreatedApiToken } from "@/lib/server/api/accounts";

/** A first use of a token, for a POSIX shell. It holds no text of the user's, so nothing needs quotes. */
export function commandFor({ token, scope, project }: CreatedApiToken, origin: string): string {
  const address = `${origin}/p/${project?.id ?? "PROJECT_ID"}`;
  const push = `push service.wsdl ${project ? `--project ${address}` : `--server ${origin}`}`;
  return `SOAPSTONE_TOKEN=${token} soapstone ${scope === "write" ? push : `pull ${address} --out contract`}`;
}
