import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useSession } from "../session-context";
import { goToCell } from "../state/navigation";

/** Selects the cell of a place such as "Rooms!C7". */
export function GoToCell({ place }: { place: string }): ReactElement {
  const session = useSession();
  return (
    <Button size="small" onClick={() => goToCell(session, place)}>
      Go to {place.slice(place.lastIndexOf("!") + 1)}
    </Button>
  );
}
