import { type Context, createContext } from "react";

/** Called when an item of a sidebar is chosen. */
export const SidebarChoice: Context<() => void> = createContext(() => {});
