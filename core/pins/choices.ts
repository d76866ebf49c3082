import type { Analysis } from '../analysis/analysis.ts';
import type { DeviceNode } from '../devicetree/device.ts';
import type { OverlayWriter } from '../edits/overlay.ts';
import { type Claim, distinctUses, ownerName, purposeOf } from './claim.ts';
import type { Offer, Wiring } from './controller.ts';
import { gpioChoices } from './gpio-choices.ts';
import { functionName, type Muxing, pinctrlClaims, pinModel } from './model.ts';
import { entriesOf, movedEntries, movesOf, writePins } from './moves.ts';
import { classify, type PeripheralClass } from './peripheral-class.ts';
import { followersOf } from './remaps.ts';
import { USES, useOf } from './roles.ts';
import {
  allOffers,
  applyWiring,
  enable,
  offersFor,
  padSuits,
  roleIn,
  routableDevices,
  serves,
  wiringsOf,
} from './wiring.ts';

/** Something that a click on a pad can make it do. */
export interface Choice {
  id: string;
  /** The function: `SERCOM3_PAD0`. */
  title: string;
  /** What choosing it does: `sercom3 TX, from PA22`. */
  effect: string;
  /** What tells it from the function's other choices: `UART TX`. */
  brief: string;
  select?: string;
  class: PeripheralClass;
  isCurrent?: boolean;
  /** How many of the device's other signals a remap takes along. */
  followers?: number;
  /** Absent where it is so already, or no node could take the function. */
  write?(overlay: OverlayWriter): void;
}

/** All that the pad can do: its GPIO, then each function once for each node and role that could have it. */
export function choicesFor(analysis: Analysis, pad: string): Choice[] {
  const { muxing } = pinModel(analysis);
  if (!muxing) return gpioChoices(analysis, pad);
  const devices = routableDevices(muxing);
  const muxed = allOffers(muxing)
    .filter((offer) => offer.pad === pad)
    .flatMap((offer): Choice[] => {
      const served = devices.filter((device) => serves(muxing, offer, device));
      const choices = served.flatMap((device) => deviceChoices(muxing, device, offer));
      if (choices.length > 0) return choices;
      const title = functionName(offer);
      const effect = served.length > 0 ? 'does not fit the other signals' : 'no node takes it';
      return [
        {
          id: offer.source + title,
          title,
          effect,
          brief: effect,
          select: offer.select,
          class: classify(offer.peripheral),
        },
      ];
    });
  const gentlest = muxed.toSorted((a, b) => (a.followers ?? 0) - (b.followers ?? 0));
  const distinct = muxed.filter((choice) => gentlest.find(({ id }) => id === choice.id) === choice);
  return [...gpioChoices(analysis, pad), ...distinct];
}

function deviceChoices(muxing: Muxing, device: DeviceNode, offer: Offer): Choice[] {
  const claims = pinctrlClaims(device, muxing);
  const uses = distinctUses(claims);
  const choice = (purpose: string, remark: string, rest: Partial<Choice>, use = useOf(device)): Choice => ({
    id: `${device.path} ${functionName(offer)} ${use} ${purpose}`,
    title: functionName(offer),
    effect: [`${ownerName(device)} ${purpose}`, remark].filter(Boolean).join(', '),
    brief: use && !useOf(device) ? purpose : `${ownerName(device)} ${purpose}`,
    select: offer.select,
    class: classify(use, device.compatibles[0], offer.peripheral),
    ...rest,
  });

  const current = uses.find(({ pad, entry }) => pad === offer.pad && entry?.signal === offer.signal);
  if (current && device.enabled) return [choice(purposeOf(current), '', { isCurrent: true })];
  if (current) return [choice(purposeOf(current), 'enables it', { write: (overlay) => enable(overlay, device) })];

  const isFree = useOf(device) === undefined;
  const wirings = distinctRoles(fittingWirings(muxing, device, offer, uses), offer);
  if (wirings.length === 0 && muxing.controller.wirings?.(device, muxing.context)) return [];
  return (wirings.length > 0 ? wirings : [undefined]).flatMap((wiring) => {
    const role = wiring && !USES[wiring.use].hasChannels ? roleIn(wiring, offer.signal) : undefined;
    const isSame = (claim: Claim): boolean => (role ? claim.role === role : claim.entry?.signal === offer.signal);
    const before = offer.repeats ? undefined : uses.find(isSame);
    const purpose = [isFree && wiring && USES[wiring.use].title, role?.toUpperCase() ?? offer.signal]
      .filter(Boolean)
      .join(' ');
    const displaced = uses.filter((claim) => claim.pad === offer.pad && claim !== before);
    if (before && device.enabled && !canMove(muxing, before, offer.pad)) return [];
    const staying = uses.filter((claim) => claim !== before && !displaced.includes(claim));
    const followers = followersOf(offer, staying, offersFor(muxing, device));
    if (!followers) return [];
    const steps = before ? [{ claim: before, to: offer }, ...followers] : followers;
    const write = (overlay: OverlayWriter): void => {
      if (wiring) applyWiring(overlay, muxing, device, wiring);
      writePins(overlay, muxing, {
        device,
        moved: steps.flatMap(({ claim, to }) => movedEntries(muxing, claims, claim, to)),
        removed: displaced.flatMap((claim) => entriesOf(claims, claim)),
        added: before ? [] : [offer],
      });
      enable(overlay, device);
    };
    const remarks = [
      before ? `from ${before.pad}` : !device.enabled && 'enables it',
      ...followers.map(({ claim, to }) => to.pad !== claim.pad && `${purposeOf(claim)} goes to ${to.pad}`),
      offer.unconfirmed && 'if the datasheet allows',
    ];
    return [choice(purpose, remarks.filter(Boolean).join(', '), { write, followers: followers.length }, wiring?.use)];
  });
}

function canMove({ context: { analysis } }: Muxing, { id }: Claim, pad: string): boolean {
  const claim = pinModel(analysis).claims.find((candidate) => candidate.id === id);
  return claim?.pad === pad || (claim !== undefined && movesOf(analysis, claim).some((move) => move.pad === pad));
}

/** The wirings that give the offer a role, and leave the device's other signals theirs. */
function fittingWirings(muxing: Muxing, device: DeviceNode, offer: Offer, uses: Claim[]): Wiring[] {
  const use = useOf(device);
  return wiringsOf(muxing, device).filter((wiring) => {
    const role = roleIn(wiring, offer.signal);
    if (!role || (use && wiring.use !== use) || !padSuits(muxing, wiring, offer.pad)) return false;
    const stays = (claim: Claim): boolean => claim.pad !== offer.pad && claim.role !== role && claim.role !== 'cs';
    const keeps = (claim: Claim): boolean => !claim.role || wiring.signals[claim.role] === claim.entry?.signal;
    return USES[wiring.use].hasChannels || uses.filter(stays).every(keeps);
  });
}

function distinctRoles(wirings: Wiring[], { signal }: Offer): Wiring[] {
  const keyOf = (wiring: Wiring): string => `${wiring.use} ${roleIn(wiring, signal)}`;
  return wirings.filter((wiring, index) => wirings.findIndex((other) => keyOf(other) === keyOf(wiring)) === index);
}
