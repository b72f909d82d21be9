/** What Next.js gives an error page. Only an error of the server's has a digest. */
export interface CaughtProps {
  readonly error: { readonly digest?: string };
  readonly retry: () => void;
}

export function whereIsTheCause({ digest }: CaughtProps["error"]): string {
  return digest
    ? `The server's log has the cause, under the digest ${digest}.`
    : "The browser's console has the cause.";
}
