import { FluentProvider, makeStyles, Text, tokens, Toolbar } from "@fluentui/react-components";
import { ArrowDownloadRegular, ArrowResetRegular, FolderOpenRegular } from "@fluentui/react-icons";
import { type ChangeEvent, type ReactElement, useRef } from "react";
import { useStore } from "zustand";
import { THEMES, useThemeName } from "../../taskpane/theme";
import { DropZone } from "./drop-zone";
import { HeaderButton } from "./header-button";
import { Messages } from "./messages";
import type { Session } from "./session";

const useStyles = makeStyles({
  bar: {
    display: "flex",
    alignItems: "center",
    gap: tokens.spacingHorizontalS,
    height: "44px",
    paddingLeft: tokens.spacingHorizontalM,
    borderBottom: "var(--rule)",
    whiteSpace: "nowrap",
  },
  title: { margin: 0, marginRight: tokens.spacingHorizontalM },
  workbook: {
    flex: 1,
    minWidth: 0,
    overflow: "hidden",
    textOverflow: "ellipsis",
    "@media (width < 480px)": { visibility: "hidden" },
  },
  keeping: { marginLeft: tokens.spacingHorizontalS, color: tokens.colorNeutralForeground3 },
});

const KEEPING = new Map([
  ["keeping", "Keeping…"],
  ["kept", "Kept in this browser"],
]);

export function Header({ session }: { readonly session: Session }): ReactElement {
  const styles = useStyles();
  const { name, keeping, isStarted } = useStore(session.store);
  const isBusy = useStore(session.runner.store, ({ task }) => task !== undefined) || !isStarted;
  const toolbar = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);

  function openPicked({ target }: ChangeEvent<HTMLInputElement>): void {
    const [file] = target.files ?? [];
    // Otherwise the same file could not be picked twice.
    target.value = "";
    if (file) void session.open(file);
  }

  return (
    <FluentProvider theme={THEMES[useThemeName()]}>
      <div className={styles.bar}>
        <img src="../assets/icon.svg" alt="" width={24} height={24} />
        <Text as="h1" size={400} weight="semibold" className={styles.title}>
          OPQ playground
        </Text>
        <div className={styles.workbook}>
          <Text>{name}</Text>
          <Text size={200} className={styles.keeping}>
            {keeping && (KEEPING.get(keeping) ?? "Not kept")}
          </Text>
        </div>
        <Toolbar ref={toolbar} aria-label="Workbook">
          <HeaderButton
            label="Open"
            icon={<FolderOpenRegular />}
            isBusy={isBusy}
            onClick={() => picker.current?.click()}
          />
          <HeaderButton
            label="Save a copy"
            icon={<ArrowDownloadRegular />}
            isBusy={isBusy}
            onClick={() => session.save()}
          />
          <HeaderButton
            label="Reset to the examples"
            icon={<ArrowResetRegular />}
            isBusy={isBusy}
            onClick={() => session.reset()}
          />
        </Toolbar>
        <input ref={picker} type="file" accept=".xlsx,.csv,.tsv,.txt" hidden onChange={openPicked} />
      </div>
      <Messages session={session} onFocusLost={() => toolbar.current?.querySelector("button")?.focus()} />
      <DropZone onDrop={(files) => session.drop(files)} />
    </FluentProvider>
  );
}
