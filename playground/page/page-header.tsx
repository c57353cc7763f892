import { FluentProvider, makeStyles, Text, tokens, Toolbar, ToolbarButton } from "@fluentui/react-components";
import {
  AddRegular,
  ArrowDownloadRegular,
  ArrowResetRegular,
  FolderOpenRegular,
  NumberSymbolRegular,
  TableAddRegular,
} from "@fluentui/react-icons";
import { type ChangeEvent, type DragEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { THEMES, useThemeName } from "../../taskpane/theme";
import { PageMessages } from "./page-messages";
import type { WorkbookSession } from "./workbook-session";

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
  title: {
    margin: 0,
    marginRight: tokens.spacingHorizontalM,
    minWidth: 0,
    overflow: "hidden",
    textOverflow: "ellipsis",
  },
  workbook: {
    flex: 1,
    minWidth: 0,
    overflow: "hidden",
    textOverflow: "ellipsis",
    "@media (width < 480px)": { visibility: "hidden" },
  },
  saveStatus: { marginLeft: tokens.spacingHorizontalS, color: tokens.colorNeutralForeground3 },
});

const STATUS_LABELS = new Map([
  ["saving", "Keeping…"],
  ["saved", "Kept in this browser"],
]);

export function PageHeader({ session }: { readonly session: WorkbookSession }): ReactElement {
  const styles = useStyles();
  const { name, saveStatus, isStarted } = useStore(session.store);
  const isBusy = useStore(session.runner.store, ({ task }) => task !== undefined) || !isStarted;
  const toolbar = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);

  const purpose = useRef<"open" | "add">("open");

  function pick(to: "open" | "add"): void {
    purpose.current = to;
    picker.current?.click();
  }

  function openPicked({ target }: ChangeEvent<HTMLInputElement>): void {
    const [file] = target.files ?? [];
    // Otherwise the same file could not be picked twice.
    target.value = "";
    if (file) void session[purpose.current](file);
  }

  return (
    <FluentProvider theme={THEMES[useThemeName()]}>
      <div className={styles.bar}>
        <img src="../assets/icon.svg" alt="" width={24} height={24} />
        <Text as="h1" wrap={false} size={400} weight="semibold" className={styles.title}>
          OPQ playground
        </Text>
        <div className={styles.workbook}>
          <Text wrap={false}>{name}</Text>
          <Text size={200} wrap={false} className={styles.saveStatus}>
            {saveStatus && (STATUS_LABELS.get(saveStatus) ?? "Not kept")}
          </Text>
        </div>
        <Toolbar ref={toolbar} aria-label="Workbook">
          <HeaderButton label="Open" icon={<FolderOpenRegular />} isBusy={isBusy} onClick={() => pick("open")} />
          <HeaderButton label="Add a file" icon={<TableAddRegular />} isBusy={isBusy} onClick={() => pick("add")} />
          <HeaderButton label="Add a sheet" icon={<AddRegular />} isBusy={isBusy} onClick={() => session.addSheet()} />
          <HeaderButton
            label="Save a copy"
            icon={<ArrowDownloadRegular />}
            isBusy={isBusy}
            onClick={() => session.save("copy")}
          />
          <HeaderButton
            label="Save values"
            hint="Save a copy without formulas, for those who have no OPQ"
            icon={<NumberSymbolRegular />}
            isBusy={isBusy}
            onClick={() => session.save("values")}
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
      <PageMessages session={session} onFocusLost={() => toolbar.current?.querySelector("button")?.focus()} />
      <DropZone onDrop={(files) => session.drop(files)} />
    </FluentProvider>
  );
}

interface HeaderButtonProps {
  readonly label: string;
  readonly hint?: string;
  readonly icon: ReactElement;
  readonly isBusy: boolean;
  readonly onClick: () => unknown;
}

const NARROW = "@media (width < 1240px)";

const useButtonStyles = makeStyles({
  button: { minWidth: 0, [NARROW]: { paddingInline: "6px", "& .fui-Button__icon": { marginRight: 0 } } },
  label: { [NARROW]: { display: "none" } },
});

/** A button that shrinks to its icon in a narrow window. */
function HeaderButton({ label, hint = label, icon, isBusy, onClick }: HeaderButtonProps): ReactElement {
  const styles = useButtonStyles();
  return (
    <ToolbarButton
      aria-label={label}
      title={hint}
      icon={icon}
      className={styles.button}
      disabledFocusable={isBusy}
      onClick={onClick}
    >
      <span className={styles.label}>{label}</span>
    </ToolbarButton>
  );
}

const useDropZoneStyles = makeStyles({
  cover: {
    position: "fixed",
    inset: 0,
    zIndex: tokens.zIndexOverlay,
    display: "grid",
    placeContent: "center",
    backgroundColor: `color-mix(in srgb, ${tokens.colorBrandBackground2} 92%, transparent)`,
    outline: `2px dashed ${tokens.colorBrandStroke1}`,
    outlineOffset: "-16px",
    "& *": { pointerEvents: "none" },
  },
});

/** Covers the page while files are dragged over it, so that the drop reaches neither the grid nor the browser. */
function DropZone({ onDrop }: { readonly onDrop: (files: File[]) => unknown }): ReactElement | null {
  const styles = useDropZoneStyles();
  const [isShown, setShown] = useState(false);

  useEffect(() => {
    const show = ({ dataTransfer }: globalThis.DragEvent): void => setShown(!!dataTransfer?.types.includes("Files"));
    addEventListener("dragenter", show, true);
    return () => removeEventListener("dragenter", show, true);
  }, []);

  function drop(event: DragEvent): void {
    event.preventDefault();
    setShown(false);
    onDrop([...event.dataTransfer.files]);
  }

  if (!isShown) return null;
  return (
    <div
      className={styles.cover}
      onDragOver={(event) => event.preventDefault()}
      onDragLeave={() => setShown(false)}
      onDrop={drop}
    >
      <Text size={600} weight="semibold">
        Drop a CSV or xlsx file to open it
      </Text>
    </div>
  );
}
