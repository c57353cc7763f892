import { makeStyles, ToolbarButton } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface HeaderButtonProps {
  readonly label: string;
  readonly icon: ReactElement;
  readonly isBusy: boolean;
  readonly onClick: () => unknown;
}

const NARROW = "@media (width < 720px)";

const useStyles = makeStyles({
  button: { minWidth: 0, [NARROW]: { paddingInline: "6px", "& .fui-Button__icon": { marginRight: 0 } } },
  label: { [NARROW]: { display: "none" } },
});

/** A button that shrinks to its icon in a narrow window. */
export function HeaderButton({ label, icon, isBusy, onClick }: HeaderButtonProps): ReactElement {
  const styles = useStyles();
  return (
    <ToolbarButton
      aria-label={label}
      title={label}
      icon={icon}
      className={styles.button}
      disabledFocusable={isBusy}
      onClick={onClick}
    >
      <span className={styles.label}>{label}</span>
    </ToolbarButton>
  );
}
