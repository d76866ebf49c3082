export const BUNDLE_ENDING = '.pwbundle';
export const SNAPSHOT_ENDING = '.pwsnapshot';
