import { Button, Link, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { hotelSheet, rentalsExample, reservationsExample } from "../../src/sheets/examples/examples";
import { bookingsSheet, quarterSheet, shopSheet } from "../../src/sheets/examples/made-up";
import { Actions, Hint, Section } from "../parts/containers";
import { useIsBusy, useSession } from "../session-context";
import { insertExample } from "../state/commands";

const START_OPTIONS = [
  {
    name: "Your list of reservations",
    columns:
      "A row for each booking, past and future, with its arrival, nights, room type and rate, and when it was booked or cancelled. Join your room counts and rates.",
    link: "Try a made-up hotel's two years",
    example: reservationsExample,
  },
  {
    name: "Your list of rentals",
    columns: "The same for cars: pick-up and return dates, car class and daily rate. Join your fleet and rates.",
    link: "Try a made-up car counter",
    example: rentalsExample,
  },
  {
    name: "A forecast, or last period's sales",
    columns:
      "Product, Price and Forecast or Sold, and Stock if it can run out. You answer three questions about your shoppers.",
    link: "Try a made-up shop",
    example: shopSheet,
  },
  {
    name: "A booking history",
    columns: "Occasion, Product, Price and Sold, with a row for each product that was on offer.",
    link: "Try a made-up history",
    example: bookingsSheet,
  },
  {
    name: "Known valuations",
    columns: "Product, Price and Valuation: what a typical shopper thinks the product is worth.",
    link: "Try a hotel's rooms",
    example: hotelSheet,
  },
  {
    name: "Many dates or stations",
    columns: "A forecast or valuations with a Date or a Station column, or both.",
    link: "Try a made-up hotel quarter",
    example: quarterSheet,
  },
];

/** What the pane shows until it has a table. */
export function Welcome(): ReactElement {
  const session = useSession();
  return (
    <>
      <Section title="Would an opaque product pay?">
        <Text>
          That is a mystery car or a run-of-house room: &ldquo;one of these, our choice&rdquo;, at a lower price. OPQ
          finds the best price, and what it would earn.
        </Text>
        <Text>Select a cell in your table, or begin with a made-up hotel&apos;s reservations on new sheets.</Text>
        <Actions>
          <Button disabledFocusable={useIsBusy()} onClick={() => insertExample(session, reservationsExample)}>
            Insert example
          </Button>
        </Actions>
      </Section>
      <Section title="Tables that OPQ reads">
        <StartOptions />
      </Section>
    </>
  );
}

/** The kinds of table to start from, each with its columns and an example. */
export function StartOptions(): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  return (
    <>
      {START_OPTIONS.map(({ name, columns, link, example }) => (
        <div key={name}>
          <Text weight="semibold">{name}</Text>
          <Hint>
            {columns}{" "}
            <Link
              inline
              style={{ font: "inherit" }}
              disabledFocusable={isBusy}
              onClick={() => insertExample(session, example)}
            >
              {link}
            </Link>
          </Hint>
        </div>
      ))}
    </>
  );
}
