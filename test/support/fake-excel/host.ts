import { type BookEvent, FakeBook, HostError } from "./book";
import { workbookObject } from "./objects";
import type { FakeRange } from "./range";
import { carryOut } from "./request";

/** Office.js's numbers for the events. */
const EVENT_TYPES = { Changed: 10, Activated: 11, Added: 13, SelectionChanged: 14, Deleted: 15, NameChanged: 25 };
const DELAY_FOR_CELL_EDIT = 64;

const refusal = (Code: string) => JSON.stringify({ Error: { Code, Message: `${Code} from the fake host.` } });

/** Stands where Excel stands behind Office.js, with the limits of Excel on the web and the edit mode of the desktop. */
export class FakeHost {
  readonly book = new FakeBook();
  payloadLimit = 5_000_000;
  /** Called with the name of every method and property set. */
  beforeAction: (name: string) => void = () => undefined;
  /** Takes each event's message to the page. */
  deliver: (message: object) => void = () => undefined;
  readonly registered = new Set<string>();
  requests = 0;
  private readonly references: FakeRange[] = [];
  private editing?: Promise<void>;

  constructor() {
    this.book.onEvent = (event, sheet) => this.announce(event, sheet.id);
  }

  /** Puts a cell in edit mode, and returns the way to leave it. */
  startEditing(): () => void {
    let finish: () => void;
    this.editing = new Promise((resolve) => (finish = resolve));
    return () => {
      this.editing = undefined;
      finish();
    };
  }

  /** Makes Excel refuse a method or a property set, when it is asked for the nth time from now. */
  refuse(action: string, { nth = 1, code = "GeneralException", always = false } = {}) {
    const earlier = this.beforeAction;
    let seen = 0;
    this.beforeAction = (name) => {
      earlier(name);
      if (name === action && (++seen === nth || (always && seen > nth))) throw new HostError(code);
    };
  }

  /** Both ways in JSON, as over the wire. */
  async answer(request: string, flags: number): Promise<string> {
    this.requests++;
    if (this.editing && !(flags & DELAY_FOR_CELL_EDIT)) return refusal("InvalidOperationInCellEditMode");
    await this.editing;
    if (request.length > this.payloadLimit) return refusal("RequestPayloadSizeLimitExceeded");
    const response = JSON.stringify(
      carryOut(JSON.parse(request), {
        root: workbookObject(this.book),
        references: this.references,
        beforeAction: (name) => this.beforeAction(name),
        register: (name) => name.startsWith("_Register") && Boolean(this.registered.add(name)),
      }),
    );
    return response.length > this.payloadLimit ? refusal("ResponsePayloadSizeLimitExceeded") : response;
  }

  private announce(event: BookEvent, worksheetId: string) {
    const entry = {
      messageCategory: 65_536,
      messageType: EVENT_TYPES[event],
      message: JSON.stringify({ worksheetId }),
    };
    this.deliver({ entries: [{ ...entry, targetId: "Workbook" }] });
  }
}
