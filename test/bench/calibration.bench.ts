import { type Outside, reviewedPilots, shareOf, statedChances, type Truth } from "../engine/advise/sellers";
import { reviewed, type Trial, trialHotel } from "../support/trial-hotel";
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

interface Pilot {
  outcome: string;
  holds: boolean;
  isWrong: boolean;
  truth: number;
}

function tally(name: string, all: Pilot[], target?: string): void {
  const said = (outcome: string) => percent(shareOf(all, (each) => each.outcome === outcome));
  const figures = [
    `${percent(shareOf(all, ({ truth }) => truth > 0))} gain`,
    `worked ${said("worked")}`,
    `failed ${said("failed")}`,
    `wrong ${percent(shareOf(all, ({ isWrong }) => isWrong))}`,
    `range holds ${percent(shareOf(all, ({ holds }) => holds))}`,
  ];
  report(`${all.length}, ${name}`, figures.join(", "), target);
}

const RARELY = "worked at most 10%, range at least 70%";
const TRUTHS: [string, Truth, string?][] = [
  ["the model's shoppers", {}],
  ...OUTSIDE,
  ["none new, from the pool", { switchFrom: "pool" }, RARELY],
  ["none new, from all products", { switchFrom: "all" }, RARELY],
  ["a gain of three standard errors", { switchFrom: "pool", errors: 3 }, "worked at least 80%"],
];

async function listPilots(trial: Trial, count: number): Promise<Pilot[]> {
  const all: Pilot[] = [];
  for (let seed = 1; seed <= count; seed++) {
    const hotel = trialHotel({ ...trial, seed });
    const [{ outcome, low, high }, truth] = [await reviewed(hotel), hotel.truth.gain];
    all.push({
      outcome,
      truth,
      holds: low <= truth && truth <= high,
      isWrong: outcome === (truth > 0 ? "failed" : "worked"),
    });
  }
  return all;
}

/** PART=chances, pilots or lists runs one part. */
export async function run(): Promise<void> {
  const wants = (part: string) => (process.env.PART ?? part) === part;
  if (wants("chances")) {
    chances("the model's shoppers");
    for (const [name, outside] of OUTSIDE) chances(name, outside);
  }
  for (const bookings of wants("pilots") ? [70, 700] : []) {
    heading(`Pilots of 28 dates of ${bookings} bookings`);
    for (const [name, truth, target = "range at least 70%"] of TRUTHS)
      tally(name, reviewedPilots(25, bookings, 28, truth, truth.switchFrom ? 4 : 2), target);
  }
  if (!wants("lists")) return;
  heading("Twelve weeks of a list with stays of three nights, half of them open, by the rates paid");
  tally("none new", await listPilots({ weeks: 12 }, 60), RARELY);
  tally("a tenth more guests", await listPilots({ weeks: 12, added: 0.1 }, 60));
  tally("twice the guests", await listPilots({ weeks: 12, added: 1 }, 60));
  heading("The same with one-night stays, always open, and one opaque booking a night");
  tally(
    "none new",
    await listPilots({ weeks: 12, meanStay: 1, size: 30, switching: [0, 0.07, 0.07], isOpen: () => true }, 60),
    RARELY,
  );
}
