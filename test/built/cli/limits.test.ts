// Each limit of planning, just past it, in a process with little memory. The test's own time limit is the cap on time.
import { expect, test } from "vitest";
import { listOf } from "../../support/markets";
import { launchingWorkplace } from "./workplace";

const ANSWERS = "--sales-lost 20% --recapture 70%";
const table = (header: string, count: number, row: (at: number) => string) =>
  [header, ...listOf(count, row)].join("\n");
const products = (count: number, extra = "", cell = "") =>
  table(`Product,Price,Forecast${extra}`, count, (at) => `P${at},${100 + at},5${cell}`);
const LIST = "Booking,Arrival,Nights,Room,Rate\n1,2026-03-02,1,Twin,100\n2,2026-03-03,1,Twin,100\n3,2026-03-03,";

test.for([
  [
    "products under stock",
    "plan -",
    products(201, ",Stock", ",4"),
    "The limit is 200 products in a search under stock",
  ],
  ["products whose prices may move", "plan - --max-price-change 10%", products(201), "The limit is 200 products"],
  [
    "shopper types",
    "plan -",
    table("Product,Shopper type,Price,Forecast", 22, (at) => `P${at % 2},T${at >> 1},100,5`),
    "The limit is 10 ",
  ],
  [
    "dates from a history",
    "plan - --first-date 2027-01-01 --last-date 2127-01-01",
    `${LIST}1,Suite,200`,
    "up to 3,660 days",
  ],
  ["nights of a stay", "plan - --count-by night", `${LIST}1000000000,Suite,200`, "cannot be counted"],
  ["dates of a pilot", "pilot - --length 401", products(3), "from 4 to 400"],
  [
    "dates of a review",
    "review f.csv --actuals -",
    table("Market,Product,Price,Sold,In pool", 401, (at) => `W${at},P0,100,5,`),
    "up to 400 dates",
  ],
])("too many %s are refused", async ([, command, input, message]) => {
  const { status, stderr } = await launchingWorkplace({ "f.csv": products(1) }).opq(`${command} ${ANSWERS}`, input, [
    "--max-old-space-size=96",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("200 products with 10 types under stock are planned within that memory", async () => {
  const input = table(
    "Product,Shopper type,Price,Forecast,Stock",
    2000,
    (at) => `P${at % 200},T${Math.floor(at / 200)},${100 + (at % 200)},${1 + (at % 7)},45`,
  );
  const { status, stdout } = await launchingWorkplace().opq(
    `plan - ${ANSWERS} --effort 0.05 --samples 5000 --json`,
    input,
    ["--max-old-space-size=256"],
  );
  expect([status, JSON.parse(stdout).markets[0].types.length]).toEqual([0, 10]);
});
