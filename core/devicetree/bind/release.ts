import type { DevicetreeInput } from '../devicetree.ts';

/**
 * The rules in which Zephyr's releases differ. `since` is the first release to have one, and is left out for those
 * that came after the newest known. `mark` is what Zephyr's devicetree scripts hold once they have the rule.
 */
const RULES = {
  /** An `enum` holds for each element of an array, rather than for the whole of it. */
  checksArrayEnums: { since: [4, 0], mark: /def enum_indices/ },
  /** A property that is set again moves to the end of its node. */
  movesReassigned: { since: [4, 2], mark: /self\.props\.pop\(name, None\)\s+if not prop/ },
  /** A binding may have a `title`. */
  takesTitles: { since: [4, 2], mark: /require_title/ },
  /** `/cpus` has a binding that is made from its own properties, as `/zephyr,user` does. */
  infersCpus: { since: [4, 2], mark: /infer_binding_for_paths=\[[^\]]*"\/cpus"/ },
  /** An interrupt controller is the interrupt parent of the nodes inside it. */
  parentTakesInterrupts: { since: [4, 2], mark: /no interrupt parent found/ },
  /** The address in a key of `interrupt-map` has as many cells as the nexus says, rather than the node's parent. */
  nexusSizesAddresses: { since: [4, 2], mark: /iparent_addr_len/ },
  /** `status = "ok"` is no longer read as `"okay"`. */
  refusesOk: { since: [4, 3], mark: /ok_status = \{"okay"/ },
  /** `min` and `max` in a binding. */
  checksBounds: { mark: /["']min["']/ },
  /** `min-len` and `max-len` in a binding. */
  checksLengths: { mark: /["']min-len["']/ },
  /** A cell that is written as `(-1)` is negative in an `int` or `array`. */
  keepsSigns: { mark: /signed_aware=True/ },
  takesDependencyModes: { mark: /["']dependency-mode["']/ },
  /** `phy-handle` may name a child of its node, whatever the binding says. */
  exemptsPhyHandle: { mark: /["']phy-handle["']/ },
  /** `vref-io-channels` is read like `io-channels`, as `cs-gpios` always was like `gpios`. */
  groupsIoChannels: { mark: /["']io-channel["']/ },
  groupsCounterCaptures: { mark: /["']counter-capture["']/ },
  /** A CPU takes from `/cpus` what its binding declares and it does not set. */
  sharesCpuProperties: { mark: /node\.parent\.path == "\/cpus"/ },
} satisfies Record<string, Rule>;

interface Rule {
  since?: [major: number, minor: number];
  mark: RegExp;
}

export interface Release extends Readonly<Record<keyof typeof RULES, boolean>> {
  /** Its rules for bindings are those written here. Another may have more keys, and allow more. */
  readonly isKnown: boolean;
  /** Between two releases, or later than any that is known. A tree with no version is neither. */
  readonly isLater: boolean;
}

/** Below Zephyr's folder. */
export const RULE_SCRIPTS = [
  'scripts/dts/python-devicetree/src/devicetree/edtlib.py',
  'scripts/dts/python-devicetree/src/devicetree/dtlib.py',
  'scripts/dts/gen_edt.py',
];

/**
 * Between releases Zephyr calls itself x.y.99, as most vendors' SDKs do, and may have any of the next one's rules.
 * There, and in a later release, the text of its `RULE_SCRIPTS` decides.
 */
export function releaseOf(version: DevicetreeInput['zephyrVersion'], readScripts = (): string => ''): Release {
  const reaches = (major: number, minor: number): boolean =>
    !version || version.major > major || (version.major === major && version.minor >= minor);
  const isBeyond = version !== undefined && reaches(4, 4);
  const isLater = isBeyond || (version?.patch ?? 0) >= 99;
  const scripts = isLater ? readScripts() : '';
  const holds = ({ since, mark }: Rule): boolean => {
    if (since && reaches(...since)) return true;
    return scripts.trim() ? mark.test(scripts) : isBeyond;
  };
  const rules = Object.fromEntries(Object.entries(RULES).map(([name, rule]) => [name, holds(rule)]));
  return { ...rules, isKnown: version !== undefined && !isLater, isLater } as Release;
}
