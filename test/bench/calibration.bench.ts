import { type Outside, reviewedPilots, shareOf, statedChances } from "../engine/advise/sellers";
import { heading, report } from "./measure";

const percent = (share: number) => `${(100 * share).toFixed(0)}%`;
const OUTSIDE: [string, Outside][] = [
  ["a nested logit", { nest: 0.6 }],
  ["shoppers who expect the pool's average", { expectsAverage: true }],
];

function chances(name: string, outside?: Outside): void {
  const cases = statedChances(outside ? 100 : 250, 6, 30_000, outside);
  heading(`Chances of gain in ${cases.length} truths, with ${name}`);
  for (const [from, to] of [
    [0.5, 0.75],
    [0.75, 0.9],
    [0.9, 1.01],
  ]) {
    const alike = cases.filter(({ chance }) => chance >= from && chance < to);
    const [stated, real] = [shareOf(alike, ({ chance }) => chance), shareOf(alike, ({ gains }) => gains)].map(percent);
    report(
      `${alike.length} that were given from ${percent(from)}`,
      `stated ${stated}, gained ${real}`,
      outside ? undefined : "within 5 points",
    );
  }
  const sure = cases.filter(({ isGoAhead }) => isGoAhead);
  report(
    `${sure.length} that were told Go ahead`,
    `gained ${percent(shareOf(sure, ({ gains }) => gains))}`,
    outside ? undefined : "at least 90%",
  );
}

function pilots(name: string, count: number, bookings: number, outside?: Outside): void {
  heading(`${count} pilots of 28 dates of ${bookings} bookings, with ${name}`);
  const all = reviewedPilots(count, bookings, 28, outside);
  const [calls, explained] = [
    all.filter(({ isCalled }) => isCalled),
    all.filter(({ isUnexplained }) => !isUnexplained),
  ];
  report("Found unexplained, and given no range", String(all.length - explained.length));
  report(
    "The range holds the truth",
    percent(shareOf(explained, ({ holds }) => holds)),
    outside ? undefined : "70% to 90%",
  );
  report(
    "Calls, and wrong ones",
    `${calls.length}, ${calls.filter(({ isWrong }) => isWrong).length}`,
    outside ? undefined : "about 1 in 10 wrong at most",
  );
  report(
    "Error of the gain that is removed",
    percent(1 - shareOf(explained, ({ errors }) => errors[1]) / shareOf(explained, ({ errors }) => errors[0])),
  );
}

export async function run(): Promise<void> {
  chances("the model's shoppers");
  for (const bookings of [70, 700]) pilots("the model's shoppers", 50, bookings);
  for (const [name, outside] of OUTSIDE) {
    chances(name, outside);
    for (const bookings of [70, 700]) pilots(name, 15, bookings, outside);
  }
}
