import type { ReactElement } from "react";
import { useStore } from "zustand";
import { ManualLink } from "../parts/manual-link";
import { DismissButton, Message } from "../parts/messages";
import { type FunctionWatch, UNKNOWN_FUNCTIONS } from "./unknown-functions";

export function FunctionsNotice({ watch: { store } }: { watch: FunctionWatch }): ReactElement | null {
  const { areUnknown, isDismissed } = useStore(store);
  if (!areUnknown || isDismissed) return null;
  return (
    <Message intent="warning" dismiss={<DismissButton onClick={() => store.setState({ isDismissed: true })} />}>
      {UNKNOWN_FUNCTIONS} <ManualLink to="install.html#cells-show-name">How to clear it</ManualLink>
    </Message>
  );
}
