/** The choices that hold every product of `inside` and any of `open`. */
export interface Family {
  readonly inside: readonly number[];
  /** By falling margin. With none, the family is the one choice `inside`. */
  readonly open: readonly number[];
  /** True where `inside` alone is not one of the choices. */
  readonly needsMore: boolean;
}

/** A family that can be cut into smaller ones, which between them hold each choice that the search must see. */
export interface Branch extends Family {
  split(prospect: Prospect): Branch[];
}

/** What the bound found out about a family, against a target profit. */
export interface Prospect {
  /** No choice earns more than this, or than the target. */
  readonly bound: number;
  /** No choice earns more than this without its opaque product. */
  readonly bestPlain: number;
  /** No choice earns more than the target at an opaque price outside these two. */
  readonly low: number;
  readonly high: number;
  /** A single opaque price at which the bound beats the target, where one was seen. */
  readonly witness?: number;
}
