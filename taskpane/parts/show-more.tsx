import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { formatUnits } from "../../src/pricing/wording/amounts";

const MORE_AT_A_TIME = 50;

/** The first few of a list that may be huge, and the button that lets more in. */
export function useFirstFew<Item>(items: readonly Item[], few: number): [readonly Item[], ReactElement | null] {
  const [limit, setLimit] = useState(few);
  const hidden = items.length - limit;
  if (hidden <= 0) return [items, null];
  const label = hidden > MORE_AT_A_TIME ? `${MORE_AT_A_TIME} more of ${formatUnits(hidden)}` : `${hidden} more`;
  return [
    items.slice(0, limit),
    <Button appearance="subtle" size="small" onClick={() => setLimit(limit + MORE_AT_A_TIME)}>
      Show {label}
    </Button>,
  ];
}
