import { Link } from "@fluentui/react-components";
import { createContext, type PropsWithChildren, type ReactElement, useContext } from "react";

/** The folder of the built manual, from the page. It ends in a slash. */
export const ManualFolder = createContext("manual/");

/** Opens in the browser, since the pane's own page must stay: the worksheet functions run in it. */
export function ManualLink({ to, children }: PropsWithChildren<{ to: string }>): ReactElement {
  return (
    <Link inline href={useContext(ManualFolder) + to} target="_blank" rel="noreferrer">
      {children}
    </Link>
  );
}
