import type { ReactElement } from "react";
import { describeFault, type InputFault } from "../../src/sheet/input-error";
import { isCell } from "../state/navigation";
import { GoToCell } from "./go-to-cell";
import { Message } from "./message";
import { useFirstFew } from "./show-more";

/** Markets that cannot be solved, each with its cell. */
export function FaultList({ faults }: { faults: readonly { name: string; fault: InputFault }[] }): ReactElement {
  const [shown, showMore] = useFirstFew(faults, 3);
  return (
    <>
      {shown.map(({ name, fault }, index) => (
        <Message key={index} intent="warning" actions={isCell(fault.place) && <GoToCell place={fault.place} />}>
          <strong>{name || "No market"}</strong>
          <br />
          {describeFault(fault)}
        </Message>
      ))}
      {showMore}
    </>
  );
}
