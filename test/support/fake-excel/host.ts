import { addressOf } from "../../../src/cells/address";
import { type Block, type BookEvent, FakeBook, HostError } from "./book";
import { Calculator } from "./calculator";
import { workbookObject } from "./objects";
import type { FakeRange } from "./range";
import { carryOut } from "./request";

/** Office.js's numbers for the events, and the names that it registers for them by. */
const EVENTS = {
  Changed: [10, "_RegisterDataChangedEvent"],
  Activated: [11, "_RegisterActivatedEvent"],
  Added: [13, "_RegisterAddedEvent"],
  Deleted: [15, "_RegisterDeletedEvent"],
  RowSorted: [19, "_RegisterRowSortedEvent"],
  NameChanged: [25, "_RegisterEventNameChanged"],
} as const;
/** Flags of a request. */
const [WRITE, DELAY_FOR_CELL_EDIT] = [1, 64];

/** What changes a workbook, as far as Undo is tested. */
const CHANGES = /^(Add|Values|Formulas|NumberFormat|Zoom|Gridlines|FreezeRows|SetValues|SetPosition|Delete)$/;
/** Microsoft does not list what needs the focus. These act on a window. */
const NEED_FOCUS = ["Activate", "Select", "FreezeRows", "Gridlines", "GetSelectedRange", "GetActiveCell"];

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
  readonly calculator = new Calculator(this.book);
  requests = 0;
  /** Those that Office.js flagged as writes, which empty the Undo history of an older Excel. */
  writes = 0;
  /** One for each request that changes the workbook, or for each undo group of them. */
  readonly undoSteps = new Set<string>();
  /** Methods and properties that an undo group refuses. */
  readonly withoutUndo = new Set<string>();
  /** False while the user is in another workbook. */
  hasFocus = true;
  /** Of requests and responses together. */
  bytes = 0;
  private readonly references: FakeRange[] = [];
  private editing?: Promise<void>;

  constructor() {
    this.book.onEvent = (event, sheet, edited) => {
      if (event === "Changed") this.calculator.recalculate(sheet);
      this.announce(event, sheet.id, edited);
    };
  }

  /** Closes or opens the pane. Its page lives on. */
  setPaneShown(isShown: boolean) {
    this.deliver({ visibilityMode: isShown ? "Taskpane" : "Hidden" });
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
  async answer(request: string, flags: number, undoGroup?: number): Promise<string> {
    this.requests++;
    if (flags & WRITE) this.writes++;
    const response = await this.respond(request, flags, undoGroup);
    this.bytes += Buffer.byteLength(request) + Buffer.byteLength(response);
    return response;
  }

  private async respond(request: string, flags: number, undoGroup?: number): Promise<string> {
    if (this.editing && !(flags & DELAY_FOR_CELL_EDIT)) return refusal("InvalidOperationInCellEditMode");
    await this.editing;
    if (request.length > this.payloadLimit) return refusal("RequestPayloadSizeLimitExceeded");
    const response = JSON.stringify(
      carryOut(JSON.parse(request), {
        root: workbookObject(this.book),
        references: this.references,
        beforeAction: (name) => {
          this.beforeAction(name);
          if (!this.hasFocus && NEED_FOCUS.includes(name)) throw new HostError("InactiveWorkbook");
          if (undoGroup && this.withoutUndo.has(name)) throw new HostError("UndoNotSupported");
          if (CHANGES.test(name)) this.undoSteps.add(undoGroup ? `group ${undoGroup}` : `request ${this.requests}`);
        },
        register: (name) => name.startsWith("_Register") && Boolean(this.registered.add(name)),
      }),
    );
    return response.length > this.payloadLimit ? refusal("ResponsePayloadSizeLimitExceeded") : response;
  }

  private announce(event: BookEvent, worksheetId: string, edited?: Block) {
    if (event === "SelectionChanged") return this.deliver({ selectionChanged: true });
    const [messageType, registration] = EVENTS[event];
    if (!this.registered.has(registration)) return;
    const edit = edited && { changeType: "RangeEdited", address: addressOf(edited) };
    const message = JSON.stringify({ worksheetId, ...edit });
    this.deliver({ entries: [{ messageCategory: 65_536, messageType, message, targetId: "Workbook" }] });
  }
}
