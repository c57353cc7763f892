import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { scaleFromPriceRise } from "../../src/sheet/from-sales";
import { Disclosure } from "../parts/disclosure";
import { Actions } from "../parts/section";
import { NumberField } from "./number-field";
import { useField } from "./use-field";

/** An answer to "what share would you lose?" is good to a few digits at most. */
const DIGITS = 3;

/** Works the scale out from one question, for those who have valuations but no scale. */
export function ScaleHelper(): ReactElement {
  const { setText } = useField("scale");
  const [priceRise, salesLost, buyRate] = [
    useField("priceRise").value,
    useField("salesLost").value,
    useField("buyRate").value,
  ];
  const scale = priceRise && salesLost && buyRate && scaleFromPriceRise({ priceRise, salesLost, buyRate });
  const text = scale ? String(Number(scale.toPrecision(DIGITS))) : undefined;
  return (
    <Disclosure title="Work out the scale from one question">
      <NumberField name="priceRise" />
      <NumberField name="salesLost" />
      <NumberField name="buyRate" />
      <Actions>
        <Button disabledFocusable={!text} onClick={() => setText(text)}>
          Use {text ? `a scale of ${text}` : "this scale"}
        </Button>
      </Actions>
    </Disclosure>
  );
}
