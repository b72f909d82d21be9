/**
 * Where a share link lands: `to` is a path and query below the project's page. Anything that would lead elsewhere
 * gives the project's page itself.
 */
export function shareTarget(projectPage: string, to: string | null): string {
  if (!to?.startsWith("/") || !URL.canParse(projectPage + to)) return projectPage;
  const { href } = new URL(projectPage + to);
  return href.startsWith(`${projectPage}/`) ? href : projectPage;
}
