import { Link, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, onSheet } from "../../src/sheet/address";
import { settingRows } from "../../src/sheet/options/setting-values";
import { counted } from "../../src/sheet/sentences/names";
import type { Table } from "../../src/sheet/tables/table";
import { Hint, Section } from "../parts/section";
import { useSession } from "../session-context";
import { goToArea } from "../state/navigation";
import type { SoundSource } from "../state/source";
import { Preview } from "./preview";

function descriptionOf(source: SoundSource): string {
  switch (source.kind) {
    case "products":
      return `${counted(source.market.products.length, "product")} with prices and valuations`;
    case "markets":
      return `${counted(source.markets.length, "market")}, each to be solved on its own,`;
    case "sales":
      return `Last period's sales of ${counted(source.market.products.length, "product")}`;
    case "history": {
      const { productNames, occasionCount } = source.history;
      return `A booking history of ${counted(productNames.length, "product")} on ${counted(occasionCount, "occasion")}`;
    }
  }
}

/** What the pane made of the table, for the user to check. */
export function Understood({ source }: { source: SoundSource }): ReactElement {
  const session = useSession();
  const { table, anchor, sheetName } = source;
  const { row, column } = table.area;
  const corner = { ...anchor, row, column, rows: 1, columns: 1 };
  return (
    <Section title="Your data">
      <Text>
        {descriptionOf(source)} in{" "}
        <Link
          inline
          style={{ overflowWrap: "anywhere" }}
          onClick={() => goToArea(session, anchor.rows > 1 ? anchor : corner)}
        >
          {onSheet(sheetName, addressOf(table.area))}
        </Link>
      </Text>
      <Preview source={source} />
      {notesOn(table).map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </Section>
  );
}

function notesOn({ columns, groups, otherColumns, settings, remarks }: Table): string[] {
  const read = [...groups.columns, ...Object.values(columns)]
    .filter((column) => column !== columns.include && column !== columns.inPool)
    .sort((a, b) => a.column - b.column);
  const lists = {
    "Columns read": [...new Set(read.map(({ header }) => header))],
    "Columns left alone": otherColumns.map(({ header }) => header),
    "Settings from the sheet": settingRows(settings.values).map(([name]) => name.replaceAll("_", " ")),
  };
  const listed = Object.entries(lists).flatMap(([what, names]) =>
    names.length ? `${what}: ${names.join(", ")}.` : [],
  );
  // A title is on most sheets, and passing over it surprises nobody.
  return [...listed, ...remarks.filter(({ code }) => code !== "title").map(({ text }) => text)];
}
