import type { Analysis } from '../analysis/analysis.ts';
import type { Queries } from '../analysis/query.ts';
import type { pinCalls } from '../api/pins.ts';
import { overlayChange } from '../edits/overlay.ts';
import { UserError } from '../errors.ts';
import { choicesFor } from './choices.ts';
import { type Claim, describeClaim, distinctUses } from './claim.ts';
import { exportPins } from './exports.ts';
import { pinModel } from './model.ts';
import { moveTo, releaseOf } from './moves.ts';
import { overviewOf, ownerOf } from './overview.ts';
import { padDetail } from './pad-detail.ts';
import { pictureOf } from './pictures.ts';
import { settingsOf } from './settings.ts';
import { solvePins } from './solver/solve.ts';

export const pinQueries: Queries<typeof pinCalls> = {
  'pins.overview': (analysis, input) => overviewOf(analysis, input.package),
  'pins.drawing': pictureOf,
  'pins.pad': (analysis, input) => padDetail(analysis, input.pad, input.package),
  'pins.export': exportPins,
  'pins.solve': (analysis, { requests, locked }) => solvePins(analysis, requests, locked),

  'pins.claims': (analysis, { pad, node }) => {
    const isAsked = (claim: Claim): boolean => claim.pad === pad || (node !== undefined && isMadeBy(claim, node));
    const claims = pinModel(analysis).claims.filter((claim) => isAsked(claim) && claim.kind !== 'reserved');
    return distinctUses(claims).map((claim) => ({ ...ownerOf(analysis, claim), pad: claim.pad }));
  },

  'pins.assign': (analysis, { pad, choice }) => {
    const chosen = choicesFor(analysis, pad).find(({ id }) => id === choice);
    if (!chosen?.write) throw outOfDate(`${pad} does not offer that function.`);
    return overlayChange(analysis, `Use ${pad} for ${chosen.effect}`, chosen.write);
  },

  'pins.move': (analysis, { claim: id, to }) => {
    const claim = claimById(analysis, id);
    return overlayChange(analysis, `Move ${describeClaim(claim)} to ${to}`, moveTo(analysis, claim, to).write);
  },

  'pins.release': (analysis, { claim: id }) => {
    const claim = claimById(analysis, id);
    const release = releaseOf(analysis, claim);
    if (!release)
      throw new UserError(`${describeClaim(claim)} cannot do without ${claim.pad}.`, 'Move it to another pad.');
    return overlayChange(analysis, `Release ${claim.pad}`, release);
  },

  'pins.configure': (analysis, { claim: id, setting, value }) => {
    const claim = claimById(analysis, id);
    const found = settingsOf(analysis, claim).find((candidate) => candidate.id === setting);
    if (!found) throw outOfDate(`${claim.pad} has no setting ${setting}.`);
    return overlayChange(analysis, `Set ${found.title.toLowerCase()} of ${claim.pad}`, (overlay) =>
      found.write(overlay, value),
    );
  },
};

/** By the device or its parent, or by the pinctrl state or group that holds the entry. */
function isMadeBy({ device, entry, property }: Claim, path: string): boolean {
  const states = entry ? device.nodes(property).filter((state) => state === entry.node.parent) : [];
  return [device, device.parent, entry?.node, ...states].some((node) => node?.path === path);
}

function claimById(analysis: Analysis, id: string): Claim {
  const claim = pinModel(analysis).claims.find((candidate) => candidate.id === id);
  if (!claim) throw outOfDate('That signal is no longer routed.');
  return claim;
}

function outOfDate(message: string): UserError {
  return new UserError(message, 'The text may have changed since. Choose the pad again.');
}
