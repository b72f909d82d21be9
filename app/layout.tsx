import "@fontsource-variable/instrument-sans/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./_styles/global.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { SessionProvider } from "@/app/_account/context";
import { currentAccount } from "@/app/_account/current";
import { parseTheme, THEME_COOKIE } from "@/app/_lib/theme";

export const metadata: Metadata = {
  title: { default: "Soapstone", template: "%s · Soapstone" },
  description: "Exact TypeScript types, a validator and a live playground for WSDL and XSD contracts",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  // The error page needs this layout, so a failure here is left for the page itself to meet.
  const account = await currentAccount().catch(() => undefined);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <SessionProvider account={account}>{children}</SessionProvider>
      </body>
    </html>
  );
}
