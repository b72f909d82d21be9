import { usePathname, useRouter } from "next/navigation";

/** Sections whose page is the same at every address, and reads what to show with `usePathIn`. */
const SINGLE_PAGE = /^\/p\/[^/]+\/(operations|docs)(?=[/?]|$)/;

/** Within such a section the server has nothing to add, and asking it would double the wait. */
export function navigateInPlace(href: string): boolean {
  const section = SINGLE_PAGE.exec(href)?.[0];
  if (section === undefined || section !== SINGLE_PAGE.exec(location.pathname)?.[0]) return false;
  if (href !== location.pathname + location.search) history.pushState(null, "", href);
  return true;
}

export function useNavigate(): (href: string) => void {
  const router = useRouter();
  return (href) => {
    if (!navigateInPlace(href)) router.push(href);
  };
}

/** The parts of the address after a section's name. Unlike `useParams`, it follows a navigation in place. */
export function usePathIn(section: "operations" | "docs"): string[] {
  const [, , , current, ...parts] = usePathname().split("/");
  return current === section ? parts.map(decodeURIComponent) : [];
}
