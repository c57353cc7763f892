// Carries out one batch in the form that Office.js sends it: actions, on objects that are named by paths.
import { HostError } from "./book";
import { FakeRange } from "./range";

const PATH = { root: 1, method: 3, property: 4, indexer: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

export interface Stage {
  readonly root: object;
  /** Ranges outlive a batch, by a reference that the host hands out. */
  readonly references: FakeRange[];
  /** Called with the name of every method and property set, before it takes effect. It may throw. */
  readonly beforeAction: (name: string) => void;
  /** Returns true if it knew the name as that of an event's registration. */
  readonly register: (name: string) => boolean;
}

function member(object: any, name: string) {
  if (!(name in object)) throw new Error(`The fake host has no ${name}.`);
  return object[name];
}

function loaded(object: any, fields: string[]): object {
  if ("_Items" in object) {
    const itemFields = fields.map((field) => field.replace(/^items\//, ""));
    return { _Items: object._Items.map((item: object) => loaded(item, ["id", ...itemFields])) };
  }
  const names = fields.map((field) => field[0].toUpperCase() + field.slice(1));
  return Object.fromEntries(names.map((name) => [name, member(object, name)]));
}

/** As in Excel, a batch stops at its first error, and what came before stays done. */
export function carryOut({ Actions, ObjectPaths }: any, stage: Stage) {
  const body = { Results: [] as object[], TraceIds: [] as number[] };
  const objects = new Map<number, any>();
  const objectAt = (id: number) => (objects.has(id) ? objects : objects.set(id, follow(ObjectPaths[id]))).get(id);
  const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds: ids = [] } = {} }: any) =>
    Arguments.map((argument: unknown, index: number) => (ids[index] ? objectAt(ids[index]) : argument));

  function call(target: any, name: string, step: any) {
    if (stage.register(name)) return undefined;
    stage.beforeAction(name);
    return member(target, name).apply(target, argumentsOf(step));
  }

  function follow(path: any) {
    if (path.ObjectPathType === PATH.root) return stage.root;
    if (path.ObjectPathType === PATH.nothing) return null;
    if (path.ObjectPathType === PATH.reference) return stage.references[Number(path.Name)];
    const parent = objectAt(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.property) return member(parent, path.Name);
    return call(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name, path);
  }

  function perform(action: any) {
    if (action.ActionType === ACTION.trace) return void body.TraceIds.push(action.Id);
    const target = objectAt(action.ObjectPathId);
    if (target === null) return null;
    if (action.ActionType === ACTION.query) return loaded(target, action.QueryInfo.Select);
    if (action.ActionType === ACTION.method) return call(target, action.Name, action);
    if (action.ActionType === ACTION.instantiate) {
      return target instanceof FakeRange ? { _ReferenceId: `${stage.references.push(target) - 1}` } : { Id: target.Id };
    }
    if (action.ActionType !== ACTION.set) throw new Error(`The fake host has no action ${action.ActionType}.`);
    if (!(action.Name in target)) throw new Error(`The fake host cannot set ${action.Name}.`);
    stage.beforeAction(action.Name);
    target[action.Name] = argumentsOf(action)[0];
  }

  try {
    for (const action of Actions) body.Results.push({ ActionId: action.Id, Value: perform(action) });
    return body;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return { ...body, Error: { Code: error.code, Message: error.message } };
  }
}
