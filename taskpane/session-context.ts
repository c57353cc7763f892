import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { PaneState } from "./state/pane-state";
import type { Session } from "./state/session";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This part belongs inside the pane.");
  return session;
}

/** A piece of the pane's state. The component is drawn again only when that piece changes. */
export function usePane<Piece>(select: (state: PaneState) => Piece): Piece {
  return useStore(useSession().store, select);
}

export function useIsBusy(): boolean {
  return useStore(useSession().runner.store, ({ task }) => task !== undefined);
}
