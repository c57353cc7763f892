import { makeStyles, Text, tokens } from "@fluentui/react-components";
import { type DragEvent, type ReactElement, useEffect, useState } from "react";

const useStyles = makeStyles({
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
export function DropZone({ onDrop }: { readonly onDrop: (files: File[]) => unknown }): ReactElement | null {
  const styles = useStyles();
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
